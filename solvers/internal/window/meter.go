package window

import (
	"context"
	"math"
	"unsafe"

	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// meter holds a search to its limits on time, steps and memory. It stops one by
// a panic that solve recovers, which keeps errors out of the inner arithmetic.
type meter struct {
	ctx           context.Context
	steps, budget float64
	nextLook      float64 // the steps at which to look at the clock again
	// The steps at the start of this backward pass, and of this period.
	passStart, periodStart float64
	// Bytes in checkpoints, in the stages of the block, and in scratch space.
	saved, block, scratch float64
	memory                float64
}

type stop struct{ cause error }

// stopped turns the panic of a meter into its error.
func stopped(err *error) {
	switch cause := recover().(type) {
	case nil:
	case stop:
		*err = cause.cause
	default:
		panic(cause)
	}
}

func newMeter(ctx context.Context) *meter {
	return &meter{ctx: ctx, budget: dp.Budget(ctx), memory: dp.MemoryLimit(ctx)}
}

// spend counts steps that are about to be taken.
func (m *meter) spend(steps float64) {
	if m.steps += steps; m.steps < m.nextLook {
		return
	}
	if err := m.ctx.Err(); err != nil {
		panic(stop{err})
	}
	if period := m.steps - m.periodStart; period > m.budget {
		panic(stop{&dp.BudgetError{Steps: 2 * m.steps}})
	}
	m.nextLook = m.steps + 1e5
}

// project gives up if the rest of the run would pass the budget, judging by the
// share of the backward pass that is done. The last periods, which come first,
// have narrow windows, so an early verdict errs on the side of going on.
func (m *meter) project(done float64, checkpoints bool) {
	m.periodStart = m.steps
	spent := m.steps - m.passStart
	whole := spent / done
	if checkpoints || m.block/done > smallestBlock {
		whole *= 2
	}
	if whole-spent > m.budget && m.steps > m.budget/8 {
		panic(stop{&dp.BudgetError{Steps: m.passStart + whole}})
	}
}

// claim adds to one of the meter's counts of bytes, before they are allocated.
// The factor leaves room for the unused ends of chunks, and for garbage.
func (m *meter) claim(count *float64, bytes float64) {
	*count += bytes
	if need := 1.5 * (m.saved + m.block + m.scratch); need > m.memory {
		panic(stop{dp.Fit(m.ctx, need)})
	}
}

// smallestBlock is in bytes. Tests lower it to reach checkpoints.
var smallestBlock = float64(2 << 20)

// blockIsFull lets a block grow as large as all checkpoints together, which
// keeps both near the square root of what every stage would take.
func (m *meter) blockIsFull() bool { return m.block > math.Max(smallestBlock, m.saved) }

// arena hands out slices that are all released at once.
type arena[E any] struct {
	*meter
	chunks [][]E
	next   int // the first chunk not yet in use
	free   []E
}

func (a *arena[E]) bytes(n int) float64 {
	var element E
	return float64(n) * float64(unsafe.Sizeof(element))
}

// take returns n elements of any content.
func (a *arena[E]) take(n int) []E {
	a.claim(&a.block, a.bytes(n))
	if n > len(a.free) {
		if a.next == len(a.chunks) {
			a.chunks = append(a.chunks, nil)
		}
		if len(a.chunks[a.next]) < n {
			const least, most = 256, 1 << 15
			a.chunks[a.next] = make([]E, max(n+n/8, min(most, least<<min(a.next, 8))))
		}
		a.free = a.chunks[a.next]
		a.next++
	}
	taken := a.free[:n:n]
	a.free = a.free[n:]
	return taken
}

func (a *arena[E]) release() { a.next, a.free, a.block = 0, nil, 0 }

// copyOut returns a copy that outlives release.
func (a *arena[E]) copyOut(elements []E) []E {
	a.claim(&a.saved, a.bytes(len(elements)))
	return append([]E(nil), elements...)
}

// reserve makes a scratch buffer hold n elements, and forgets its content.
func (a *arena[E]) reserve(buffer *[]E, n int) []E {
	if cap(*buffer) < n {
		size := n + n/4
		a.claim(&a.scratch, a.bytes(size-cap(*buffer)))
		*buffer = make([]E, size)
	}
	return (*buffer)[:n]
}
