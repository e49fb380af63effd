// Package progress carries word of a running solve to whoever shows it.
package progress

import "context"

// State is how far a solve has come. A nil figure is not known yet.
type State struct {
	Solver      string // the one at work
	Cost, Bound *float64
}

type key struct{}

// With has show called with each new state, from any goroutine. Nil shows nothing.
func With(ctx context.Context, show func(State)) context.Context {
	return context.WithValue(ctx, key{}, show)
}

// Show passes a state on, if anyone listens.
func Show(ctx context.Context, state State) {
	if show, _ := ctx.Value(key{}).(func(State)); show != nil {
		show(state)
	}
}
