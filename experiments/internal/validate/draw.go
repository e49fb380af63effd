package validate

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// sample is an instance with the class that it may be shrunk in.
type sample struct {
	in      *model.Instance
	inClass func(*model.Instance) bool
}

// smallSizes holds the values of the parameters that make an instance costly.
var smallSizes = map[string][]float64{
	"periods":  {1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 10},
	"mean":     {1, 2, 3, 5, 8, 13},
	"modes":    {1, 2, 2, 3, 4},
	"levels":   {1, 2, 2, 3, 3, 4},
	"machines": {1, 2, 3, 4},
	"scale":    {1},
}

// smallSettings draws a family's parameters.
func smallSettings(r *rand.Rand, family generators.Family) map[string]string {
	settings := map[string]string{}
	for _, p := range family.Parameters {
		number, _ := strconv.ParseFloat(p.Default, 64)
		switch {
		case len(p.Choices) > 0:
			settings[p.Name] = pick(r, p.Choices)
			continue
		case smallSizes[p.Name] != nil:
			number = pick(r, smallSizes[p.Name])
		case p.Whole:
			number = math.Ceil(number * pick(r, []float64{0.1, 0.25, 0.5, 0.75, 1, 1}))
		default:
			number = math.Round(number*pick(r, []float64{0.3, 1, 1, 2, 3})*1e6) / 1e6
		}
		settings[p.Name] = strconv.FormatFloat(min(max(number, p.Min), p.Max), 'f', -1, 64)
	}
	return settings
}

// candidate returns a family's instance of a given number, as drawn and as
// mutated, or nil if the family refuses the parameters. It does not depend on
// the solver, so solvers that share a family share instances and references.
func candidate(family generators.Family, seed uint64, number int) (drawn, mutated *model.Instance) {
	hash := fnv.New64a()
	fmt.Fprint(hash, family.Name, " ", number)
	r := rand.New(rand.NewPCG(seed, hash.Sum64()))
	drawn, err := family.Generate(r.Uint64(), smallSettings(r, family))
	if err != nil {
		return nil, nil
	}
	mutated = reshape.Clone(drawn)
	mutator{r, mutated}.mutate()
	mutated.Name = fmt.Sprintf("%s, draw %d of seed %d", family.Name, number, seed)
	return drawn, mutated
}

// draw returns up to count different instances of the subject's class, taken
// from its families in turn. About one in eight at most is infeasible, because
// those test little of an algorithm.
func (s *subject) draw(seed uint64, count int) []sample {
	const patience = 500 // draws in a row that give nothing new
	var samples []sample
	infeasibles := 0
	seen, next, families := map[string]bool{}, map[string]int{}, slices.Clone(s.families)
	take := func(family generators.Family) bool {
		for range patience {
			next[family.Name]++
			drawn, in := candidate(family, seed, next[family.Name])
			if in == nil {
				continue
			}
			inClass := s.class(drawn)
			if !inClass(in) || seen[content(in)] {
				continue
			}
			if in.Feasible() != nil {
				if infeasibles*8 > len(samples) {
					continue
				}
				infeasibles++
			}
			seen[content(in)], samples = true, append(samples, sample{in, inClass})
			return true
		}
		return false
	}
	for len(samples) < count && len(families) > 0 {
		families = slices.DeleteFunc(families, func(f generators.Family) bool { return len(samples) < count && !take(f) })
	}
	return samples
}

// content is a valid instance's text without its name.
func content(in *model.Instance) string {
	var text strings.Builder
	nameless := *in
	nameless.Name = ""
	_ = format.WriteInstance(&text, &nameless) // a valid instance can be written
	return text.String()
}
