package experiments

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/lotbench/lotbench/experiments/internal/record"
)

// progress draws a bar on a terminal, and elsewhere writes a line now and then.
type progress struct {
	out         io.Writer
	noun        string // for what it counts
	bar         *progressbar.ProgressBar
	done, total int
	failures    int
	written     time.Time
}

func newProgress(out io.Writer, noun string, done, total int) *progress {
	p := &progress{out: out, noun: noun, done: done, total: total, written: time.Now()}
	if done > 0 {
		fmt.Fprintf(out, "%d of %d %s are saved already.\n", done, total, noun)
	}
	if file, ok := out.(*os.File); ok && done < total && term.IsTerminal(int(file.Fd())) {
		// Runs differ too much in length for an estimate of the time left.
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(noun), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true), progressbar.OptionSetWidth(30),
			progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())
		_ = p.bar.Set(done)
	}
	return p
}

// add counts a run, and shows its fault if it has one.
func (p *progress) add(run record.Run, fault string) {
	const (
		mostFailures = 10 // the report lists them all
		quiet        = 15 * time.Second
	)
	p.done++
	if fault != "" {
		p.failures++
		if p.failures <= mostFailures {
			p.close()
			fmt.Fprintf(p.out, "%s: %s: %s\n", run.Key, fault, run.Message)
		}
	}
	switch {
	case p.bar != nil:
		_ = p.bar.Set(p.done)
	case time.Since(p.written) > quiet:
		fmt.Fprintf(p.out, "%d of %d %s\n", p.done, p.total, p.noun)
		p.written = time.Now()
	}
}

// close clears the bar's line.
func (p *progress) close() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
