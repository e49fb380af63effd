package study

import (
	"time"

	"github.com/lotbench/lotbench/solvers"
)

// defaultConfirmTime lets a dynamic program confirm a few hundred periods, and
// keeps a study that nothing can confirm from taking hours.
const defaultConfirmTime = 10 * time.Second

// toggle is a switch that may be left to a higher level.
type toggle int8

// The positions of a switch that is set.
const (
	On toggle = iota + 1
	Off
)

// confirmOptions returns the limits of an experiment's confirmations. Their time
// is 0 if it makes none.
func (e *experiment) confirmOptions(overrides Limits) solvers.Options {
	limits := overrides.or(e.limits).or(Limits{ConfirmTime: defaultConfirmTime})
	if limits.Confirm == Off {
		return solvers.Options{}
	}
	return solvers.Options{TimeLimit: limits.ConfirmTime, MemoryLimit: limits.Memory, Engine: limits.Engine}
}

// Confirmation returns the task of proving again what t's run proved by a method.
// The engine is empty if none is at hand or of use.
//
// Its terms are part of its key, so that new ones add a run and refuse nothing.
func (t Task) Confirmation(method, engine string) Task {
	options := t.Confirm
	options.Engine = engine
	suffix := " | confirm " + options.TimeLimit.String()
	if engine == "" {
		suffix += " without an engine"
	}
	if t.origin.digest != "" {
		suffix += " " + t.origin.digest
	}
	return Task{
		Key: t.Key + suffix, Series: t.Series + " | confirm", Confirms: &t, experiment: t.experiment, origin: t.origin,
		Contender: &Contender{
			Label: "confirm", ID: method, Options: options, SkipLarger: true,
			settings: map[string]string{}, usesEngine: engine != "",
		},
	}
}
