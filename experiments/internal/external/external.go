// Package external makes a solver of any program that reads an instance on
// standard input and writes a result on standard output.
package external

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/lotbench/lotbench/experiments/internal/machine"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
	"github.com/lotbench/lotbench/solvers"
)

// Program is an external solver. Run it in a worker, which ends the processes
// that it leaves behind.
type Program struct {
	ID        string
	Arguments []string // the program's name first
	Folder    string   // its working directory; the present one if empty
	Factor    float64  // the guarantee: 1 if it is exact, and 0 if there is none
}

// Split divides a command into words as a shell would, but expands nothing.
func Split(command string) ([]string, error) {
	words, err := shellquote.Split(command)
	if err != nil {
		return nil, fmt.Errorf("cannot split the command into words: %w", err)
	}
	if len(words) == 0 {
		return nil, errors.New("the command is empty")
	}
	return words, nil
}

// String returns the command in a form that Split reads.
func (p *Program) String() string { return shellquote.Join(p.Arguments...) }

// Find returns the path of the program, or says why it cannot be started.
func (p *Program) Find() (path string, err error) {
	if path = p.Arguments[0]; filepath.Base(path) != path && !filepath.IsAbs(path) {
		if path, err = filepath.Abs(filepath.Join(p.Folder, path)); err != nil {
			return "", err
		}
	}
	path, err = exec.LookPath(path)
	if failure, ok := errors.AsType[*exec.Error](err); ok {
		return "", fmt.Errorf("cannot run %q: %w", p.Arguments[0], failure.Err)
	}
	return path, err
}

// Solver describes the program like an entry of the catalogue.
func (p *Program) Solver() solvers.Solver {
	s := solvers.Solver{ID: p.ID, Solve: p.solve}
	if p.Factor > 0 {
		s.Factor = func(*model.Instance, solvers.Options) float64 { return p.Factor }
	}
	if p.Factor == 1 {
		s.Guarantee = "exact"
	}
	return s
}

// Run is solvers.Run, except that the program is asked about an infeasible
// instance too, because it can be wrong there.
func (p *Program) Run(ctx context.Context, in *model.Instance, options solvers.Options) (model.Result, error) {
	if in.Feasible() == nil {
		return solvers.Run(ctx, p.Solver(), in, options)
	}
	result, err := p.solve(ctx, in, options)
	switch result.Status {
	case model.Infeasible, model.Timeout, model.Memory:
	case "":
		result.Status, result.Message = model.Error, err.Error()
	default:
		pricing, err := model.Check(in, result.Plan)
		if err == nil { // so the test of feasibility is wrong
			result.Cost = &pricing.Cost
			return result, nil
		}
		result.Status, result.Message = model.Invalid, fmt.Sprintf("%s gave a wrong answer: the instance is infeasible, and the checker refuses its plan: %v", p.ID, err)
	}
	result.Cost, result.Bound = nil, nil
	return result, err
}

func (p *Program) solve(ctx context.Context, in *model.Instance, options solvers.Options) (model.Result, error) {
	var input bytes.Buffer
	if err := format.WriteInstance(&input, in); err != nil {
		return model.Result{}, err
	}
	path, err := p.Find()
	if err != nil {
		return model.Result{}, machine.Blame(err) // it was there when the work began
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	const slack, perFigure = 1 << 20, 128
	output := &capped{most: slack + perFigure*in.Periods()*(2+len(in.Modes)+len(in.Levels)+len(in.Items)), overflow: stop}
	var complaint tail
	command := exec.CommandContext(ctx, path, p.Arguments[1:]...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = p.Folder, &input, output, &complaint
	command.WaitDelay = 200 * time.Millisecond // a process that it left behind may hold the pipes
	start := time.Now()
	err = command.Run()
	seconds := time.Since(start).Seconds()

	result, garbled := format.ReadResult(bytes.NewReader(output.data))
	code := command.ProcessState.ExitCode()
	failed := garbled != nil || result.Status == model.Error || code != 0 && code != exitCodes[result.Status]
	switch {
	case command.Process == nil && ctx.Err() == nil:
		return model.Result{}, machine.Blame(fmt.Errorf("%s cannot be started: %w", p.ID, err))
	case failed && ctx.Err() == nil && machine.Named(string(complaint)):
		return model.Result{}, machine.Blame(fmt.Errorf("%s failed%s", p.ID, complaint.lastLine()))
	case len(output.data) > output.most:
		return model.Result{}, fmt.Errorf("%s wrote more than %d bytes, far more than a result takes", p.ID, output.most)
	case code != 0 && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return model.Result{Solver: p.ID, Status: model.Timeout, Seconds: seconds, Message: fmt.Sprintf("%s passed the time limit of %v", p.ID, options.TimeLimit)}, nil
	case code != 0 && (garbled != nil || code != exitCodes[result.Status]):
		return model.Result{}, fmt.Errorf("%s crashed (%w)%s", p.ID, err, complaint.lastLine())
	case len(bytes.TrimSpace(output.data)) == 0:
		return model.Result{}, fmt.Errorf("%s wrote nothing on standard output%s", p.ID, complaint.lastLine())
	case garbled != nil:
		return model.Result{}, fmt.Errorf("%s wrote %.60q, which is not a result: %w", p.ID, output.data, garbled)
	case result.Status == model.Error:
		return model.Result{}, fmt.Errorf("%s failed: %.300q", p.ID, result.Message)
	}
	// The program's own clock can leave out its start-up.
	if result.Seconds > 0 {
		seconds = min(seconds, result.Seconds)
	}
	return model.Result{
		Solver: p.ID, Status: result.Status, Cost: result.Cost, Bound: result.Bound, Plan: result.Plan, Seconds: seconds,
		Engine: result.Engine, EngineVersion: result.EngineVersion, Nodes: result.Nodes, Steps: result.Steps,
		Message: fmt.Sprintf("%.300s", result.Message),
	}, nil
}

// exitCodes are those of lotbench solve, which a program may use in place of 0.
var exitCodes = map[model.Status]int{model.Infeasible: 3, model.Timeout: 4, model.Memory: 4}

// capped keeps output until there is too much.
type capped struct {
	data     []byte
	most     int
	overflow func()
}

func (c *capped) Write(data []byte) (int, error) {
	if len(c.data) > c.most {
		c.overflow()
	} else {
		c.data = append(c.data, data...)
	}
	return len(data), nil
}

// tail keeps the end of standard error.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	const kept = 4096
	*t = append(*t, data...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(data), nil
}

func (t tail) lastLine() string {
	text := strings.TrimSpace(string(t))
	if text == "" {
		return ""
	}
	return fmt.Sprintf("; its last words were %.300q", text[strings.LastIndexByte(text, '\n')+1:])
}
