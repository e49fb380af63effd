package report

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// mostNamed is the most solvers that a sentence names; the table has the rest.
const mostNamed = 3

// verdict returns at most two sentences: one on work, and one on the quality of
// plans. With nothing to say of quality, speed and growth get one each.
func (o overview) verdict() []string {
	clauses := slices.DeleteFunc([]string{o.speed(), o.growth()}, func(s string) bool { return s == "" })
	quality := o.gaps()
	if quality == "" {
		quality = o.quality()
	}
	if quality != "" {
		clauses = slices.DeleteFunc([]string{strings.Join(clauses, "; "), quality}, func(s string) bool { return s == "" })
	}
	for i, clause := range clauses {
		clauses[i] = capital(clause) + "."
	}
	return clauses
}

func (o overview) only(keep func(entry) bool) overview {
	return slices.DeleteFunc(slices.Clone(o), func(en entry) bool { return !keep(en) })
}

// nameable reports whether a sentence can name every entry by its solver alone.
func (o overview) nameable() bool {
	return len(o) <= mostNamed && !o.several()
}

// several reports whether the entries are from more than one experiment.
func (o overview) several() bool { return len(o) > 0 && o[0].section != o[len(o)-1].section }

// within starts a clause on one experiment, where the study has others.
func (o overview) within(en entry) string {
	return when(o.several(), "in the experiment "+en.Name+", ")
}

func (o overview) speed() string {
	exact := o.only(func(en entry) bool { return en.solver.Exact && en.races != nil })
	if len(exact) == 0 {
		return ""
	}
	var (
		races   []race
		clauses []string
	)
	rival := "the MILP"
	for _, en := range exact {
		races = append(races, en.races...)
		clauses = append(clauses, speedUpRange(en.races, "at least ")+" for "+en.name)
		if len(en.formulations()) > 1 {
			rival = betterMILP
		}
	}
	if exact.nameable() {
		return o.within(exact[0]) + fmt.Sprintf("the speed-up over %s is %s", rival, list(clauses))
	}
	return fmt.Sprintf("the exact solvers' speed-ups over %s range from %s", rival, speedUpRange(races, "at least "))
}

func (o overview) growth() string {
	fitted := o.only(func(en entry) bool { return len(en.found()) > 0 })
	if len(fitted) > 0 && fitted.nameable() {
		return o.within(fitted[0]) + fitted.namedGrowth()
	}
	var near, below, above int
	for _, en := range fitted {
		bound, ok := en.bounds.Source.Exponents[en.along.name]
		switch {
		case !ok:
		case slices.ContainsFunc(en.found(), func(f fit) bool { return f.exceeds(bound) }):
			above++
		case slices.ContainsFunc(en.found(), func(f fit) bool { return f.Exponent >= bound-leeway }):
			near++
		default:
			below++
		}
	}
	return when(near+below+above > 0,
		fmt.Sprintf("the fitted exponent is near the paper's bound in %s, below it in %d and above it in %d", count(near, "row"), below, above))
}

// namedGrowth states the paper's bound once, if it is the same for all.
func (o overview) namedGrowth() string {
	first := o[0].power(o[0].bounds.Source)
	same := !slices.ContainsFunc(o, func(en entry) bool { return en.power(en.bounds.Source) != first })
	var clauses []string
	for _, en := range o {
		bound := en.power(en.bounds.Source)
		clauses = append(clauses, en.fitted()+" for "+en.name+when(!same && bound != "", " ("+bound+" in the paper's bound)"))
	}
	return "work grows as " + list(clauses) + when(same && first != "", ", against "+first+" in the paper's bound")
}

// gaps speaks of the first experiment, if that is about gaps.
func (o overview) gaps() string {
	var clauses []string
	for _, en := range o {
		if en.section == 0 && en.studiesGaps() {
			clauses = append(clauses, en.gap()+" for "+en.name)
		}
	}
	if clauses == nil {
		return ""
	}
	return o.within(o[0]) + "the mean proven gap is " + list(clauses)
}

// quality pools the experiments for each solver that is not exact.
func (o overview) quality() string {
	var names []string
	excesses := map[string][]float64{}
	for _, en := range o {
		if own := en.excesses(); own != nil {
			if excesses[en.name] == nil {
				names = append(names, en.name)
			}
			excesses[en.name] = append(excesses[en.name], own...)
		}
	}
	var clauses []string
	for _, name := range names[:min(len(names), mostNamed)] {
		clauses = append(clauses, fmt.Sprintf("%s (at worst %s) for %s", percent(stat.Mean(excesses[name], nil)), percent(slices.Max(excesses[name])), name))
	}
	return when(clauses != nil, "the mean cost above the optimum is "+list(clauses))
}
