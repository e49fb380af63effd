package worker

import (
	"bufio"
	"context"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"
)

// process is the parent's side of a running worker.
type process struct {
	cmd     *exec.Cmd
	stdin   io.Closer
	jobs    *gob.Encoder
	replies chan reply // closed when the worker's output ends
	stderr  lastWords
	// spent is the CPU time of the worker and its children up to its last reply.
	spent float64
}

// start returns a worker that has prepared its engine and waits for a job.
func start(ctx context.Context, engine string) (*process, error) {
	if err := Check(); err != nil {
		return nil, err
	}
	p, ready, err := launch(engine)
	if err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	select {
	case <-ready:
		return p, nil
	case <-p.replies:
		p.stop()
		return nil, fmt.Errorf("a worker ended as it started (%v) %s", p.cmd.ProcessState, p.stderr.cause())
	case <-ctx.Done():
		p.stop()
		return nil, ctx.Err()
	}
}

func launch(engine string) (*process, <-chan struct{}, error) {
	program, err := executable()
	if err != nil {
		return nil, nil, err
	}
	p := &process{replies: make(chan reply, 1)}
	p.cmd = &exec.Cmd{
		Path: program, Args: []string{os.Args[0], "worker"},
		Env:         append(os.Environ(), markVariable+"=1", engineVariable+"="+engine),
		Stderr:      &p.stderr,
		SysProcAttr: ownGroup(), // Ctrl-C is for the parent alone
		WaitDelay:   farewell,
	}
	stdin, err := p.cmd.StdinPipe()
	if err != nil {
		return nil, nil, err
	}
	stdout, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, nil, err
	}
	if err := p.cmd.Start(); err != nil {
		return nil, nil, err
	}
	p.stdin, p.jobs = stdin, gob.NewEncoder(stdin)
	ready := make(chan struct{})
	go p.listen(bufio.NewReader(stdout), ready)
	return p, ready, nil
}

func (p *process) listen(stdout *bufio.Reader, ready chan<- struct{}) {
	defer close(p.replies)
	// The program's own start-up may print before the greeting.
	for line := ""; !strings.HasSuffix(line, greeting); {
		var err error
		if line, err = stdout.ReadString('\n'); err != nil {
			return
		}
	}
	close(ready)
	for {
		line, err := stdout.ReadBytes('\n')
		if err != nil {
			return
		}
		// So may a logger that took hold of standard output early.
		var answer reply
		if json.Unmarshal(line, &answer) == nil && answer.Result.Status != "" {
			p.replies <- answer
		}
	}
}

// send hands over a job. If the worker is dead, replies is closed.
func (p *process) send(job Job) {
	p.stderr.reset()
	_ = p.jobs.Encode(job)
}

// stop ends the worker and all that it started, and returns the CPU time of
// its last job. The solver has a moment to delete its temporary files.
func (p *process) stop() (cpuSeconds float64) {
	used := groupCPU(p.cmd.Process.Pid)
	_ = p.stdin.Close()
	patience := time.After(2 * farewell)
	for open := true; open; {
		select {
		case _, open = <-p.replies:
		case <-patience:
			open = false
		}
	}
	p.kill()
	_ = p.cmd.Wait()
	if state := p.cmd.ProcessState; used == 0 && state != nil {
		used = (state.UserTime() + state.SystemTime()).Seconds()
	}
	return max(0, used-p.spent)
}

// lastWords keeps the end of a worker's standard error.
type lastWords struct {
	mu   sync.Mutex
	text []byte
}

func (w *lastWords) Write(data []byte) (int, error) {
	const kept = 256 << 10 // enough to reach back past a stack trace
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.text = append(w.text, data...); len(w.text) > 2*kept {
		w.text = append(w.text[:0], w.text[len(w.text)-kept:]...)
	}
	return len(data), nil
}

func (w *lastWords) reset() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.text = w.text[:0]
}

func (w *lastWords) all() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return string(w.text)
}

// cause returns the line in which Go names a crash, or else the last line.
func (w *lastWords) cause() string {
	last := ""
	for line := range strings.Lines(strings.TrimSpace(w.all())) {
		if last = strings.TrimSpace(line); strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "fatal error: ") {
			break
		}
	}
	return fmt.Sprintf("%.300s", last)
}
