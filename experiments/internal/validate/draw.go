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
	"items":    {1, 2, 2, 3, 4},
	"scale":    {1},
}

// One draw in longEvery has a long horizon, taken from these in turn, and a larger
// demand. Seven shares no factor with the usual numbers of families, which take turns too.
const longEvery = 7

var (
	longHorizons = []int{24, 32, 40, 52, 75, 100, 150, 200}
	largerMeans  = []float64{13, 20, 50, 100}
)

// drawSettings draws a family's parameters, with a short horizon if periods is 0.
func drawSettings(r *rand.Rand, family generators.Family, periods int) map[string]string {
	settings := map[string]string{}
	for _, p := range family.Parameters {
		number, _ := strconv.ParseFloat(p.Default, 64)
		switch {
		case len(p.Choices) > 0:
			settings[p.Name] = pick(r, p.Choices)
			continue
		case p.Name == "periods" && periods > 0:
			number = float64(periods)
		case p.Name == "mean" && periods >= longHorizons[0]:
			number = pick(r, largerMeans)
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
// mutated, or nil if the family refuses the parameters or the horizon.
// It does not depend on
// the solver, so solvers that share a family share instances and references.
func candidate(family generators.Family, seed uint64, number, periods int) (drawn, mutated *model.Instance) {
	hash := fnv.New64a()
	fmt.Fprint(hash, family.Name, " ", number)
	r := rand.New(rand.NewPCG(seed, hash.Sum64()+uint64(periods)))
	drawn, err := family.Generate(r.Uint64(), drawSettings(r, family, periods))
	if err != nil || periods > 0 && drawn.Periods() != periods {
		return nil, nil
	}
	mutated = reshape.Clone(drawn)
	mutator{r, mutated}.mutate()
	mutated.Name = fmt.Sprintf("%s, draw %d of seed %d", family.Name, number, seed)
	return drawn, mutated
}

// drawing is the state of draw.
type drawing struct {
	*subject
	seed        uint64
	samples     []sample
	infeasibles int
	seen        map[string]bool
	next        map[series]int
}

// series names the draws of one family at one horizon.
type series struct {
	family  string
	periods int
}

// draw returns up to count different instances of the subject's class, taken from
// its families in turn. They have so many periods, or for 0 a mix of short and long.
func (s *subject) draw(seed uint64, count, periods int) []sample {
	const patience, longPatience = 500, 30 // draws in a row that give nothing new
	d := &drawing{subject: s, seed: seed, seen: map[string]bool{}, next: map[series]int{}}
	exhausted := func(family generators.Family) bool {
		number := len(d.samples)
		long := periods == 0 && number%longEvery == longEvery-1
		if number == count || long && d.take(family, longHorizons[number/longEvery%len(longHorizons)], longPatience) {
			return false
		}
		return !d.take(family, periods, patience)
	}
	for families := slices.Clone(s.families); len(d.samples) < count && len(families) > 0; {
		families = slices.DeleteFunc(families, exhausted)
	}
	return d.samples
}

// take adds one sample, if it finds one. About one in eight at most is infeasible,
// and no long one, because those test little of an algorithm.
func (d *drawing) take(family generators.Family, periods, tries int) bool {
	if len(d.Kinds) > 0 && !slices.Contains(d.Kinds, family.Kind) {
		return false
	}
	key := series{family.Name, periods}
	for range tries {
		d.next[key]++
		drawn, in := candidate(family, d.seed, d.next[key], periods)
		if in == nil {
			continue
		}
		inClass := d.class(drawn)
		if !inClass(in) || d.seen[content(in)] {
			continue
		}
		if in.Feasible() != nil {
			if isLong(in) || d.infeasibles*8 > len(d.samples) {
				continue
			}
			d.infeasibles++
		}
		d.seen[content(in)] = true
		d.samples = append(d.samples, sample{in, inClass})
		return true
	}
	return false
}

// content is a valid instance's text without its name.
func content(in *model.Instance) string {
	var text strings.Builder
	nameless := *in
	nameless.Name = ""
	_ = format.WriteInstance(&text, &nameless) // a valid instance can be written
	return text.String()
}
