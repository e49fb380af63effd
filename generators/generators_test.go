package generators_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

var pin = flag.Bool("pin", false, "record the digest of each family that has none")

func generate(t *testing.T, name string, seed uint64, settings map[string]string) *model.Instance {
	t.Helper()
	family, err := generators.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	in, err := family.Generate(seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Published results name a family and a seed, so a digest must never change.
func TestFamiliesKeepTheirBytes(t *testing.T) {
	for _, family := range generators.Families() {
		settings := []map[string]string{nil}
		for _, p := range family.Parameters {
			for _, choice := range p.Choices {
				settings = append(settings, map[string]string{p.Name: choice})
			}
		}
		hash := sha256.New()
		for seed, setting := range settings {
			if err := format.WriteInstance(hash, generate(t, family.Name, uint64(seed), setting)); err != nil {
				t.Fatal(err)
			}
		}
		got, path := fmt.Sprintf("%x\n", hash.Sum(nil)), filepath.Join("testdata", family.Name+".sha256")
		want, err := os.ReadFile(path)
		if err != nil && *pin {
			want, err = []byte(got), os.WriteFile(path, []byte(got), 0o644)
		}
		if err != nil || got != string(want) {
			t.Errorf("%s: digest %s, want %s (%v); a new family needs go test -pin", family.Name, got, want, err)
		}
	}
}

func TestCapacitatedFamiliesAreFeasibleEvenWhenTight(t *testing.T) {
	for _, name := range []string{"capacity-multiple", "capacity-any", "capacity-set", "general"} {
		for seed := range uint64(200) {
			in := generate(t, name, seed, map[string]string{"tightness": "1", "demand": "lumpy", "mean": strconv.Itoa(1 + int(seed))})
			if err := in.Feasible(); err != nil {
				t.Errorf("%s: %v", in.Name, err)
			}
		}
	}
}

func TestParametersMeanWhatTheySay(t *testing.T) {
	for _, pattern := range []string{"steady", "uniform", "seasonal", "lumpy"} {
		in := generate(t, "capacity-multiple", 1, map[string]string{
			"periods": "12000", "demand": pattern, "mean": "100", "tightness": "0.25", "setup_ratio": "5",
		})
		var demand, setup, holding float64
		for period, d := range in.Demand {
			demand += float64(d) / 12000
			setup += in.Modes[0].Setup.At(period)
			holding += in.Holding.At(period)
		}
		for name, ratio := range map[string]float64{
			"mean":        demand / 100,
			"tightness":   demand / float64(in.Modes[0].Capacity.At(0)) / 0.25,
			"setup_ratio": setup / (holding * demand) / 5,
		} {
			if math.Abs(ratio-1) > 0.05 {
				t.Errorf("%s demand: %s is %.2f times what was asked for", pattern, name, ratio)
			}
		}
	}
}
