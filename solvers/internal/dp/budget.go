package dp

import (
	"context"
	"fmt"
	"math"
)

// BudgetError ends an algorithm that has found that it would pass its budget.
type BudgetError struct {
	Steps float64 // what a whole run would take, judging by the part that was made
}

func (e *BudgetError) Error() string {
	return fmt.Sprintf("a run would take about %.1g steps", e.Steps)
}

type budgetKey struct{}

// WithBudget lets an algorithm whose work depends on the data give up when it
// foresees more steps than these, in the unit of Work.Steps. Unlike a deadline
// that is repeatable.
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
