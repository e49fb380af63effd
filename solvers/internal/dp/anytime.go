package dp

import (
	"context"

	"github.com/lotbench/lotbench/model"
)

type watchKey struct{}

type watch struct {
	incumbent *model.Plan
	publish   func(model.Result)
}

// Watch returns a context that hands a solver the best plan so far, and hears
// what the solver finds. Either may be nil.
func Watch(ctx context.Context, incumbent *model.Plan, publish func(model.Result)) context.Context {
	return context.WithValue(ctx, watchKey{}, watch{incumbent, publish})
}

// Incumbent returns a feasible plan to start from, or nil. It is read-only.
func Incumbent(ctx context.Context) *model.Plan {
	w, _ := ctx.Value(watchKey{}).(watch)
	return w.incumbent
}

// Progress publishes the Cost of a plan or a Bound that a solver has found so far.
// They are only shown; what counts is the result that the solver returns.
func Progress(ctx context.Context, result model.Result) {
	if w, _ := ctx.Value(watchKey{}).(watch); w.publish != nil {
		w.publish(result)
	}
}
