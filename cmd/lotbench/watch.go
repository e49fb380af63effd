package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/lotbench/lotbench/internal/base/progress"
)

const (
	quietStart = 2 * time.Second // a shorter solve shows nothing
	refresh    = 200 * time.Millisecond
)

// watch shows on a terminal how far the solves of the returned context have come,
// until stop is called.
func watch(ctx context.Context, w io.Writer, solver string) (_ context.Context, stop func()) {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return ctx, func() {}
	}
	var latest atomic.Pointer[progress.State]
	latest.Store(&progress.State{Solver: solver})
	stopped, cleared := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(cleared)
		start := time.Now()
		select {
		case <-stopped:
			return
		case <-time.After(quietStart):
		}
		line := progressbar.NewOptions(-1, progressbar.OptionSetWriter(w), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionUseANSICodes(true))
		for {
			line.Describe(describe(*latest.Load(), time.Since(start)))
			select {
			case <-stopped:
				_ = line.Clear() // a terminal that fails has no remedy
				return
			case <-time.After(refresh):
			}
		}
	}()
	return progress.With(ctx, func(state progress.State) { latest.Store(&state) }), func() {
		close(stopped)
		<-cleared
	}
}

func describe(state progress.State, elapsed time.Duration) string {
	text := fmt.Sprintf("%v %s", elapsed.Round(time.Second), state.Solver)
	if state.Cost != nil {
		text += fmt.Sprintf(", best %.8g", *state.Cost)
	}
	if state.Cost != nil && state.Bound != nil && *state.Cost > 0 {
		text += fmt.Sprintf(", gap %.3g%%", 100*max(0, 1 - *state.Bound / *state.Cost))
	}
	return text + "; Ctrl-C stops"
}
