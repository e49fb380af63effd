package dp

import (
	"context"
	"fmt"
)

// Work estimates what an algorithm needs for one instance. It is cheap to
// compute: near linear in the size of the instance.
type Work struct {
	Steps float64 // inner-loop steps, each weighted to take about a nanosecond
	Bytes float64 // memory that is sure to be needed
}

// MemoryError refuses a table that would not fit.
type MemoryError struct {
	Need, Limit float64 // bytes
	Advice      string  // what to do instead; the catalogue has a default
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("needs about %s of memory, above the limit of %s", size(e.Need), size(e.Limit))
}

func size(bytes float64) string {
	unit := "bytes"
	for _, next := range []string{"kB", "MB", "GB", "TB"} {
		if bytes < 1024 {
			break
		}
		bytes, unit = bytes/1024, next
	}
	return fmt.Sprintf("%.4g %s", bytes, unit)
}

// DefaultMemory is the limit in bytes where the user sets none.
const DefaultMemory = 4 << 30

type memoryKey struct{}

// WithMemory sets the limit that Fit applies, in bytes.
func WithMemory(ctx context.Context, limit int64) context.Context {
	return context.WithValue(ctx, memoryKey{}, limit)
}

// MemoryLimit returns the bytes that an algorithm may use.
func MemoryLimit(ctx context.Context) float64 {
	if limit, ok := ctx.Value(memoryKey{}).(int64); ok && limit > 0 {
		return float64(limit)
	}
	return DefaultMemory
}

// Fit returns a *MemoryError if so many bytes pass the limit. The catalogue
// calls it with Work.Bytes; an algorithm whose tables grow calls it as they do.
func Fit(ctx context.Context, bytes float64) error {
	if limit := MemoryLimit(ctx); bytes > limit {
		return &MemoryError{Need: bytes, Limit: limit}
	}
	return nil
}
