// Package milp solves instances as mixed-integer linear programs, with HiGHS or
// CBC, and exports those programs. No engine is taken at its word: the checker
// prices every plan, and a plan is optimal only if that price meets the
// engine's bound. See docs/engines.md.
package milp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/milp/internal/engine"
	"github.com/lotbench/lotbench/milp/internal/engine/cbc"
	"github.com/lotbench/lotbench/milp/internal/engine/highs"
	"github.com/lotbench/lotbench/milp/internal/engine/wasm"
	"github.com/lotbench/lotbench/milp/internal/formulation"
	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// Options tunes a solve. The zero value gives the defaults.
type Options struct {
	// Engine is "highs", "highs-wasm" or "cbc". When empty it is highs if that
	// is on PATH, and highs-wasm otherwise.
	Engine string
	// Formulation is "aggregated", the default, or "extended", which splits every
	// order by the demand that it serves. Kind single also has "printed": the
	// extended one exactly as in Akbalik and Rapine 2018, with a weaker relaxation.
	Formulation string
	// TimeLimit is no limit when 0. Installing and compiling an engine do not count.
	TimeLimit time.Duration
	// Relaxation also solves the linear relaxation, first. That counts towards
	// TimeLimit, but not towards the result's Seconds.
	Relaxation bool
	// NoPresolve switches the engine's presolve off.
	NoPresolve bool
	// Start is a feasible plan for the engine to start from. The result is
	// never dearer, and a bound that it beats is never reported.
	Start *model.Plan

	brisk bool // for tests: users and timings get the engine's own heuristics
}

// ErrInput marks, for errors.Is, what the caller can put right: an invalid
// instance or option, or an engine that is not installed.
var ErrInput = errors.New("bad input")

// inputError matches ErrInput without adding to the message.
type inputError struct{ error }

func (e inputError) Unwrap() []error { return []error{e.error, ErrInput} }

// Prepare returns the name and version of an engine, or of the default one for
// "". It installs and compiles the engine if need be, which Solve would
// otherwise do on first use.
func Prepare(ctx context.Context, engine string) (name, version string, err error) {
	name, e, err := open(ctx, engine)
	if err != nil {
		return "", "", err
	}
	return name, e.Version(), nil
}

func open(ctx context.Context, name string) (_ string, e engine.Engine, err error) {
	if name == "" {
		name = "highs"
		if _, err := exec.LookPath(name); err != nil {
			name = "highs-wasm"
		}
	}
	switch name {
	case "highs":
		e, err = highs.Open(ctx)
	case "highs-wasm":
		e, err = wasm.Open(ctx)
	case "cbc":
		e, err = cbc.Open(ctx)
	default:
		err = inputError{text.Unknown("engine", name, []string{"highs", "highs-wasm", "cbc"})}
	}
	if errors.Is(err, engine.ErrMissing) {
		err = inputError{err}
	}
	return name, e, err
}

// Solve returns the best plan and bound that the engine finds. An infeasible
// instance and a limit that is reached are statuses, not errors, and the engine
// alone decides on infeasibility. When the context ends, its error is returned.
func Solve(ctx context.Context, in *model.Instance, options Options) (model.Result, error) {
	form, err := formulate(in, options.Formulation)
	if err != nil {
		return model.Result{}, err
	}
	if options.TimeLimit < 0 {
		return model.Result{}, inputError{fmt.Errorf("the time limit %v is negative", options.TimeLimit)}
	}
	s := &search{in: in, options: options}
	if options.Start != nil {
		if err := s.offer(options.Start); err != nil {
			return model.Result{}, inputError{fmt.Errorf("the starting plan is not feasible: %w", err)}
		}
	}
	if s.name, s.engine, err = open(ctx, options.Engine); err != nil {
		return model.Result{}, err
	}
	return s.run(ctx, form.Scaled)
}

// Export writes an instance's program in the format "lp" or "mps" (free MPS).
// It is in the instance's own units, so its optimum is the instance's.
func Export(w io.Writer, in *model.Instance, formulation, format string) error {
	writers := map[string]func(*program.Program, io.Writer) error{"lp": (*program.Program).WriteLP, "mps": (*program.Program).WriteMPS}
	if writers[format] == nil {
		return inputError{text.Unknown("format", format, []string{"lp", "mps"})}
	}
	form, err := formulate(in, formulation)
	if err != nil {
		return err
	}
	m, err := form.Plain(context.Background(), in)
	if err != nil {
		return inputError{err}
	}
	m.Program.Title = "lotbench " + string(in.Kind)
	if in.Name != "" {
		m.Program.Title += ": " + in.Name
	}
	return writers[format](m.Program, w)
}

func formulate(in *model.Instance, name string) (form formulation.Formulation, err error) {
	if err = in.Validate(); err == nil {
		form, err = formulation.Find(in.Kind, name)
	}
	if err != nil {
		return form, inputError{err}
	}
	return form, nil
}
