package record

import (
	"errors"
	"reflect"
	"testing"

	"github.com/lotbench/lotbench/model"
)

func TestLoadMergesByKey(t *testing.T) {
	dir := t.TempDir()
	if _, err := Load(dir); !errors.Is(err, ErrNoResults) {
		t.Errorf("an empty folder gives %v", err)
	}
	if err := WriteManifest(dir, Manifest{Planned: []string{"b", "missing", "a"}}); err != nil {
		t.Fatal(err)
	}
	a := Run{Key: "a", Status: model.Optimal, Cost: new(0.0)}
	b := Run{Key: "b", Status: model.Feasible}
	for name, runs := range map[string][]Run{
		"1": {a, {Key: "b", Status: model.Skipped}},
		"2": {{Key: "a", Status: model.Timeout}, b, {Key: "unplanned", Status: model.Optimal}},
	} {
		log, err := OpenLog(dir, name)
		if err != nil {
			t.Fatal(err)
		}
		for _, run := range runs {
			err = errors.Join(err, log.Append(run))
		}
		if err := errors.Join(err, log.Close()); err != nil {
			t.Fatal(err)
		}
	}
	if results, err := Load(dir); err != nil || !reflect.DeepEqual(results.Runs, []Run{b, a}) {
		t.Errorf("%+v, %v", results.Runs, err)
	}
}
