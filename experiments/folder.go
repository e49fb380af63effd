package experiments

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/study"
)

// quickFolder holds the quick results inside a folder of full ones.
const quickFolder = "quick"

// folder is a locked results folder whose saved runs all belong to a plan.
type folder struct {
	dir      string
	saved    map[string]record.Run
	machines []record.Machine // that made the saved runs
	lock     *record.Lock
}

// openFolder locks dir or, for quick runs beside full ones, the folder within.
func openFolder(ctx context.Context, dir string, plan *study.Plan, options Options) (_ *folder, err error) {
	notes, team := options.Progress, ""
	if options.Shards > 0 {
		team = fmt.Sprint(options.Shards, " ", plan.Digest())
	}
	lock, err := record.Enter(ctx, dir, options.logName(), team)
	if err != nil {
		return nil, err
	}
	f := &folder{dir: dir, lock: lock}
	defer func() {
		if err != nil {
			lock.Close()
		}
	}()
	old, err := record.LoadManifest(dir)
	if err != nil && !errors.Is(err, record.ErrNoResults) {
		return nil, err
	}
	if f.saved, err = record.LoadRuns(dir); err != nil {
		return nil, err
	}
	switch wanted := plan.Manifest; {
	case len(f.saved) == 0:
		if lock.Shared() {
			f.machines = old.Machines
		}
		return f, nil
	case old.Version == 0:
		// The manifest is lost, and the runs speak for themselves.
	case old.Name != wanted.Name:
		return nil, fmt.Errorf("%s holds the results of another study, %q; choose another folder", dir, old.Name)
	case wanted.Quick && !old.Quick:
		lock.Close()
		inner := filepath.Join(dir, quickFolder)
		fmt.Fprintf(notes, "%s holds the full study, so the quick form goes to %s.\n", dir, inner)
		return openFolder(ctx, inner, plan, options)
	case old.Quick && !wanted.Quick:
		aside, err := setAside(dir, old)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(notes, "Moved the quick results to %s, to make room for the full study.\n", aside)
		clear(f.saved)
		return f, nil
	}
	if changes := findChanges(plan, f.saved); len(changes) > 0 {
		if refused, ok := firstRefusal(changes, old, plan.Manifest, options); ok {
			return nil, fmt.Errorf("the study has changed since its runs were saved in %s: %s; undo the change, choose another folder, or delete this one", dir, refused)
		}
		if err := f.upgrade(plan, changes, notes); err != nil {
			return nil, fmt.Errorf("cannot keep the earlier results of %s: %w", dir, err)
		}
		if len(f.saved) == 0 {
			return f, nil
		}
	}
	f.machines = old.Machines
	return f, nil
}

// setAside moves quick results into a new folder within dir. The runs move in
// one step, after their manifest is in place, so an interruption loses none.
func setAside(dir string, manifest record.Manifest) (string, error) {
	aside, _ := record.FreeFolder(dir, quickFolder)
	if err := os.Mkdir(aside, 0o777); err != nil {
		return "", err
	}
	if err := record.WriteManifest(aside, manifest); err != nil {
		return "", err
	}
	for _, name := range slices.Concat(record.ReportFiles, []string{record.RunsFolder}) {
		if err := os.Rename(filepath.Join(dir, name), filepath.Join(aside, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
	}
	return aside, nil
}
