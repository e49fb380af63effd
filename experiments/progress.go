package experiments

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/model"
)

// progress draws a bar on a terminal, and elsewhere writes a line now and then.
type progress struct {
	out         io.Writer
	bar         *progressbar.ProgressBar
	done, total int
	failures    int
	written     time.Time
}

func newProgress(out io.Writer, done, total int) *progress {
	p := &progress{out: out, done: done, total: total, written: time.Now()}
	if done > 0 {
		fmt.Fprintf(out, "%d of %d runs are saved already.\n", done, total)
	}
	if file, ok := out.(*os.File); ok && done < total && term.IsTerminal(int(file.Fd())) {
		// Runs differ too much in length for an estimate of the time left.
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(out), progressbar.OptionSetDescription("runs"), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true), progressbar.OptionSetWidth(30),
			progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())
		_ = p.bar.Set(done)
	}
	return p
}

func (p *progress) add(run record.Run) {
	const (
		mostFailures = 10 // the report lists them all
		quiet        = 15 * time.Second
	)
	p.done++
	if run.Status == model.Error || run.Status == model.Invalid {
		if p.failures++; p.failures <= mostFailures {
			p.close()
			fmt.Fprintf(p.out, "%s: %s: %s\n", run.Key, run.Status, run.Message)
		}
	}
	switch {
	case p.bar != nil:
		_ = p.bar.Set(p.done)
	case time.Since(p.written) > quiet:
		fmt.Fprintf(p.out, "%d of %d runs\n", p.done, p.total)
		p.written = time.Now()
	}
}

// close clears the bar's line.
func (p *progress) close() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
