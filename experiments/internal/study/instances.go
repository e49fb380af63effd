package study

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/model"
)

// sizeNames are the parameters along which a series grows.
var sizeNames = [...]string{"periods", "levels", "modes", "machines", "items"}

// Size holds the parameters that make an instance large; 0 where one is not set.
type Size [len(sizeNames)]float64

// Covers reports whether no parameter is smaller than the other's.
func (s Size) Covers(other Size) bool {
	for i := range s {
		if s[i] < other[i] {
			return false
		}
	}
	return true
}

// origin says where an instance comes from. Instances are not kept in memory,
// because a study may have very many.
type origin struct {
	key    string
	series string // the key without the size
	size   Size

	family    *generators.Family
	settings  map[string]string
	seed      uint64
	seedPlace int // among the experiment's seeds, from 0

	path, digest string
	warnings     []string
}

func (o *origin) instance() (*model.Instance, error) {
	if o.family != nil {
		return o.family.Generate(o.seed, o.settings)
	}
	file, err := readFile(o.path)
	if err == nil && file.digest != o.digest {
		return nil, fmt.Errorf("%s has changed since the study started", o.path)
	}
	return file.instance, err
}

// drawn lists the instances of a family. It draws one for each combination of
// parameters, because a family may refuse a combination of valid values.
func (e *experiment) drawn() ([]*origin, error) {
	var origins []*origin
	for _, settings := range combinations(e.parameters) {
		if _, err := e.family.Generate(e.seeds[0], settings); err != nil {
			return nil, fmt.Errorf("%s: %w", describe("with", settings), err)
		}
		var size Size
		others := maps.Clone(settings)
		for i, name := range sizeNames {
			size[i], _ = strconv.ParseFloat(settings[name], 64)
			delete(others, name)
		}
		key, series := describe(e.family.Name, settings), describe(e.family.Name, others)
		for place, seed := range e.seeds {
			suffix := fmt.Sprint(" seed=", seed)
			origins = append(origins, &origin{
				key: key + suffix, series: series + suffix, size: size, family: &e.family, settings: settings, seed: seed, seedPlace: place,
			})
		}
	}
	return origins, nil
}

// combinations lists every choice of one value from each axis.
func combinations(axes []axis) []map[string]string {
	all := []map[string]string{{}}
	for _, a := range axes {
		var longer []map[string]string
		for _, settings := range all {
			for _, value := range a.values {
				next := maps.Clone(settings)
				next[a.name] = value
				longer = append(longer, next)
			}
		}
		all = longer
	}
	return all
}

func describe(name string, settings map[string]string) string {
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		name += " " + key + "=" + settings[key]
	}
	return name
}
