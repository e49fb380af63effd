package dp

import (
	"context"
	"errors"
	"math"
)

// ErrBudget ends an algorithm that has used up its budget of steps.
var ErrBudget = errors.New("the budget of steps is used up")

type budgetKey struct{}

// WithBudget lets an algorithm whose work depends on the data give up after so
// many steps, in the unit of Work.Steps. Unlike a deadline it is repeatable.
func WithBudget(ctx context.Context, steps float64) context.Context {
	return context.WithValue(ctx, budgetKey{}, steps)
}

// Budget returns the steps that an algorithm may take.
func Budget(ctx context.Context) float64 {
	if steps, ok := ctx.Value(budgetKey{}).(float64); ok {
		return steps
	}
	return math.Inf(1)
}
