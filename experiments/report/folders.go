package report

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/model"
)

// folder is the results of one study, from one folder or from its shards.
type folder struct {
	record.Results
	letter string   // A, B and so on
	names  []string // of the folders on disk
}

// load reads results folders, and merges those that are shards of one study.
func load(dirs []string) ([]folder, error) {
	if len(dirs) == 0 {
		return nil, errors.New("a report needs a results folder")
	}
	var folders []folder
	for _, dir := range dirs {
		results, err := record.Load(dir)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(folders, func(f folder) bool { return f.lacks(results) }); i >= 0 {
			folders[i].merge(results)
			folders[i].names = append(folders[i].names, folderName(dir))
			continue
		}
		if len(folders) == 26 {
			return nil, errors.New("at most 26 folders can be compared")
		}
		folders = append(folders, folder{results, string(rune('A' + len(folders))), []string{folderName(dir)}})
	}
	return folders, nil
}

// folderName keeps the last two parts of a path: reports get published, and
// the rest tells of the user's machine.
func folderName(dir string) string {
	dir = filepath.Clean(dir)
	return filepath.ToSlash(filepath.Join(filepath.Base(filepath.Dir(dir)), filepath.Base(dir)))
}

// lacks reports whether other plans the same runs, and made none that f made.
func (f folder) lacks(other record.Results) bool {
	if f.Manifest.Name != other.Manifest.Name || f.Manifest.Quick != other.Manifest.Quick || !slices.Equal(f.Manifest.Planned, other.Manifest.Planned) {
		return false
	}
	made := map[string]bool{}
	for _, run := range f.Runs {
		made[run.Key] = run.Status != model.Skipped
	}
	return !slices.ContainsFunc(other.Runs, func(run record.Run) bool { return made[run.Key] && run.Status != model.Skipped })
}

func (f *folder) merge(shard record.Results) {
	saved := map[string]record.Run{}
	for _, run := range slices.Concat(f.Runs, shard.Runs) {
		if first, ok := saved[run.Key]; !ok || first.Status == model.Skipped {
			saved[run.Key] = run
		}
	}
	f.Runs = nil
	for _, key := range f.Manifest.Planned {
		if run, ok := saved[key]; ok {
			f.Runs = append(f.Runs, run)
		}
	}
	confirmed := map[string]bool{}
	for _, run := range f.Confirmations {
		confirmed[run.Key] = true
	}
	for _, run := range shard.Confirmations {
		if !confirmed[run.Key] {
			f.Confirmations = append(f.Confirmations, run)
		}
	}
	for _, machine := range shard.Manifest.Machines {
		if !slices.Contains(f.Manifest.Machines, machine) {
			f.Manifest.Machines = append(f.Manifest.Machines, machine)
		}
	}
}

// missing returns the keys of the planned runs that were not saved.
func (f folder) missing() []string {
	saved := map[string]bool{}
	for _, run := range f.Runs {
		saved[run.Key] = true
	}
	return slices.DeleteFunc(slices.Clone(f.Manifest.Planned), func(key string) bool { return saved[key] })
}

// checkDestination keeps a results folder's own report from being replaced by
// one of other runs.
func checkDestination(dirs []string, out string) error {
	manifest, err := os.Stat(filepath.Join(out, record.ManifestFile))
	if err != nil {
		return nil //nolint:nilerr // no results are there, and writing reports any other trouble
	}
	if own, err := os.Stat(filepath.Join(dirs[0], record.ManifestFile)); err == nil && len(dirs) == 1 && os.SameFile(own, manifest) {
		return nil
	}
	return fmt.Errorf("%s is a results folder with a report of its own; write this report to another folder", out)
}
