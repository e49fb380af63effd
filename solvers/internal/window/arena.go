package window

import "unsafe"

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
