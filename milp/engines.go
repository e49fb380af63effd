package milp

import (
	"context"
	"errors"
	"os/exec"
	"sync/atomic"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/milp/internal/engine"
	"github.com/lotbench/lotbench/milp/internal/engine/cbc"
	"github.com/lotbench/lotbench/milp/internal/engine/highs"
	"github.com/lotbench/lotbench/milp/internal/engine/wasm"
)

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
	switch name {
	case "":
		name, e, err = openDefault(ctx)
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

// wasmMissing saves a process that has an old native HiGHS to fall back on from
// trying the installation again for every solve.
var wasmMissing atomic.Bool

// openDefault prefers a native HiGHS, unless that is too old to trust or does not run.
func openDefault(ctx context.Context) (string, engine.Engine, error) {
	if _, absent := exec.LookPath("highs"); absent != nil {
		e, err := wasm.Open(ctx)
		return "highs-wasm", e, err
	}
	native, unusable := highs.Open(ctx)
	if unusable == nil && (highs.TrustIn(native.Version()) > highs.Doubted || wasmMissing.Load()) {
		return "highs", native, nil
	}
	e, err := wasm.Open(ctx)
	switch {
	case ctx.Err() != nil:
		return "", nil, ctx.Err()
	case err != nil && unusable != nil:
		return "", nil, errors.Join(unusable, err)
	case err != nil:
		wasmMissing.Store(true)
		return "highs", native, nil //nolint:nilerr // an old engine, with its note, is better than none
	}
	why := noteOn(native)
	if unusable != nil {
		why = unusable.Error()
	}
	return "highs-wasm", engine.Noted{Engine: e, Note: "highs-wasm ran because " + why}, nil
}

// noteOn returns what the results of an engine should say of it, or "".
func noteOn(e engine.Engine) string {
	noted, _ := e.(engine.Noted)
	return noted.Note
}
