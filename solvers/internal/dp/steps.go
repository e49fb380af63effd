package dp

import (
	"context"
	"sync/atomic"
)

// Counter adds up the elementary steps of one solve.
type Counter struct {
	steps   atomic.Int64
	counted atomic.Bool
}

type counterKey struct{}

// WithCounter returns a context in which Count adds to a new counter.
func WithCounter(ctx context.Context) (context.Context, *Counter) {
	counter := &Counter{}
	return context.WithValue(ctx, counterKey{}, counter), counter
}

// Count adds to the solve's steps. It is too slow for an inner loop: keep a sum,
// and call this once. The sum must depend on the instance alone.
func Count(ctx context.Context, steps int64) {
	if counter, ok := ctx.Value(counterKey{}).(*Counter); ok {
		counter.steps.Add(steps)
		counter.counted.Store(true)
	}
}

// Steps returns the sum, or nil if Count was never called.
func (c *Counter) Steps() *int64 {
	if !c.counted.Load() {
		return nil
	}
	return new(c.steps.Load())
}
