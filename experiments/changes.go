package experiments

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/study"
	"github.com/lotbench/lotbench/model"
)

// earlierFolder holds the results of an earlier release's built-in study.
const earlierFolder = "earlier"

// change is a saved run that a plan would not make, or not that way.
type change struct {
	key           string
	term, was, is string // empty for a run that the plan lacks
}

func (c change) String() string {
	if c.term == "" {
		return fmt.Sprintf("it no longer asks for the run %q", c.key)
	}
	return fmt.Sprintf("for the run %q, %s was %s and is now %s", c.key, c.term, cmp.Or(c.was, "not set"), cmp.Or(c.is, "not set"))
}

// findChanges lists the changed terms in the order of the plan, and then the
// runs that the plan lacks.
func findChanges(plan *study.Plan, saved map[string]record.Run) []change {
	var changes []change
	strays := timedRuns(saved)
	for _, t := range plan.Tasks {
		run, ok := saved[t.Key]
		if !ok {
			continue
		}
		delete(strays, t.Key)
		terms := t.Terms()
		names := maps.Clone(terms)
		maps.Copy(names, run.Terms)
		for _, name := range slices.Sorted(maps.Keys(names)) {
			if was, is := run.Terms[name], terms[name]; was != is {
				changes = append(changes, change{t.Key, name, was, is})
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(strays)) {
		changes = append(changes, change{key: key})
	}
	return changes
}

// timedRuns leaves out the confirmations, which belong wherever their runs do.
func timedRuns(saved map[string]record.Run) map[string]record.Run {
	timed := maps.Clone(saved)
	maps.DeleteFunc(timed, func(_ string, run record.Run) bool { return run.Confirms != "" })
	return timed
}

// firstRefusal returns a change that the user made, and so can undo. The others
// came with a new edition of a built-in study.
func firstRefusal(changes []change, old, wanted record.Manifest, options Options) (change, bool) {
	if wanted.Edition == "" || old.Version == 0 || old.Edition == wanted.Edition {
		return changes[0], true
	}
	overridden := map[string]bool{
		"time_limit": options.TimeLimit != 0, "memory_limit": options.MemoryLimit != 0, "engine": options.Engine != "",
	}
	for _, c := range changes {
		if overridden[c.term] && c.was != "" && c.is != "" {
			return c, true
		}
	}
	return change{}, false
}

// upgrade leaves only the runs that still belong to the plan. The old manifest
// stays until they are alone, so the next call completes an interrupted one.
func (f *folder) upgrade(plan *study.Plan, changes []change, notes io.Writer) error {
	archive, err := record.Archive(f.dir, earlierFolder)
	if err != nil {
		return err
	}
	before := len(timedRuns(f.saved))
	for _, c := range changes {
		delete(f.saved, c.key)
	}
	dropConsequences(plan.Tasks, f.saved)
	kept := timedRuns(f.saved)
	maps.DeleteFunc(f.saved, func(key string, run record.Run) bool {
		_, belongs := kept[cmp.Or(run.Confirms, key)]
		return !belongs
	})
	if err := record.Prune(f.dir, f.saved); err != nil {
		return err
	}
	fmt.Fprintf(notes, "The built-in study %s has changed since its runs were saved. Kept %d of the %d runs, which still belong to it. The earlier results are whole in %s.\n",
		plan.Manifest.Name, len(kept), before, archive)
	return nil
}

// dropConsequences deletes the runs that took their limit from a run that is
// gone, or were skipped because of one.
func dropConsequences(tasks []study.Task, saved map[string]record.Run) {
	stopped := map[string][]study.Size{}
	for _, t := range tasks {
		if _, ok := saved[t.TimeOf]; t.TimeOf != "" && !ok {
			delete(saved, t.Key)
		}
		if stopsSeries(t, saved[t.Key]) {
			stopped[t.Series] = append(stopped[t.Series], t.Size())
		}
	}
	skippedInVain := func(t study.Task) bool {
		run := saved[t.Key]
		return run.Status == model.Skipped && strings.HasPrefix(run.Message, smallerInstance) &&
			!slices.ContainsFunc(stopped[t.Series], t.Size().Covers)
	}
	var gone []string
	for _, t := range tasks {
		if skippedInVain(t) {
			gone = append(gone, t.Key)
		}
	}
	for _, key := range gone {
		delete(saved, key)
	}
	if gone != nil {
		dropConsequences(tasks, saved) // another run may take its limit from one of these
	}
}
