package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/internal/derive/statuses"
	"github.com/lotbench/lotbench/model"
)

// The names in a results folder.
const (
	ManifestFile = "study.json"
	RunsFolder   = "runs"
	SlurmFolder  = "slurm"
	logSuffix    = ".jsonl"
)

// ErrNoResults marks a folder without a manifest.
var ErrNoResults = errors.New("not a results folder: it has no " + ManifestFile)

// Load reads a results folder, which may be in the middle of a study. It merges
// the files of runs by key, and leaves out a torn last line and any run that is
// neither planned nor a confirmation of one that is.
func Load(dir string) (Results, error) {
	manifest, err := LoadManifest(dir)
	if err != nil {
		return Results{}, err
	}
	saved, err := LoadRuns(dir)
	if err != nil {
		return Results{}, err
	}
	return Arrange(manifest, saved), nil
}

// Arrange puts saved runs in the order of a manifest.
func Arrange(manifest Manifest, saved map[string]Run) Results {
	tests := map[string][]string{}
	for key, run := range saved {
		if run.Confirms != "" {
			tests[run.Confirms] = append(tests[run.Confirms], key)
		}
	}
	results, seen := Results{Manifest: manifest}, map[string]bool{}
	for _, key := range manifest.Planned {
		run, ok := saved[key]
		if !ok || seen[key] {
			continue
		}
		seen[key] = true
		results.Runs = append(results.Runs, run)
		slices.Sort(tests[key])
		for _, test := range tests[key] {
			// A user may delete a run's line, change its file and make it anew.
			if saved[test].Terms["file_digest"] == run.Terms["file_digest"] {
				results.Confirmations = append(results.Confirmations, saved[test])
			}
		}
	}
	return results
}

// LoadManifest reads the manifest of a results folder.
func LoadManifest(dir string) (Manifest, error) {
	path := filepath.Join(dir, ManifestFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Manifest{}, fmt.Errorf("%s is %w", dir, ErrNoResults)
	}
	if err != nil {
		return Manifest{}, err
	}
	var manifest Manifest
	if data, err = text.Unicode(data); err == nil {
		// A field of the wrong type does not keep the version from being read.
		err = json.Unmarshal(data, &manifest)
	}
	switch {
	case manifest.Version > Version:
		return Manifest{}, fmt.Errorf("%s has format version %d, and this lotbench reads only version %d; use a newer one", path, manifest.Version, Version)
	case err != nil:
		return Manifest{}, fmt.Errorf("%s is damaged: %w", path, err)
	case manifest.Version < 1:
		return Manifest{}, fmt.Errorf("%s has no format version, so lotbench did not write it", path)
	}
	return manifest, nil
}

// LoadRuns reads every saved run, by key. Of two runs with one key it keeps the
// first, by name of file, unless that one was skipped.
func LoadRuns(dir string) (map[string]Run, error) {
	logs, err := logNames(dir)
	if err != nil {
		return nil, err
	}
	runs := map[string]Run{}
	for _, log := range logs {
		if _, err := readLog(filepath.Join(dir, log), runs); err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// logNames lists the files of runs, by their paths within dir.
func logNames(dir string) ([]string, error) {
	files, err := os.ReadDir(filepath.Join(dir, RunsFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var logs []string
	for _, file := range files {
		// Hidden files are what editors and copying tools leave behind.
		if name := file.Name(); filepath.Ext(name) == logSuffix && name[0] != '.' {
			logs = append(logs, filepath.Join(RunsFolder, name))
		}
	}
	return logs, nil
}

// readLog adds a file's runs and returns the length of its sound part. A last
// line is torn if it is not a whole record with its line end.
func readLog(path string, runs map[string]Run) (sound int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	reader := bufio.NewReader(file)
	for number := 1; ; number++ {
		line, err := reader.ReadBytes('\n')
		if resaved(line) {
			return 0, fmt.Errorf("%s: line %d: the file was saved as UTF-16 or with CR line ends; save it as UTF-8 with LF or CRLF", path, number)
		}
		if errors.Is(err, io.EOF) {
			return sound, nil
		}
		if err != nil {
			return 0, err
		}
		if content := trimLine(line); len(content) > 0 {
			var run Run
			if err := json.Unmarshal(content, &run); err != nil || run.Key == "" || statuses.Check(run.Status) != nil {
				if _, err := reader.Peek(1); errors.Is(err, io.EOF) {
					return sound, nil
				}
				return 0, fmt.Errorf("%s: line %d is damaged; delete it, and run the study again to make that run anew", path, number)
			}
			if first, ok := runs[run.Key]; !ok || first.Status == model.Skipped {
				runs[run.Key] = run
			}
		}
		sound += int64(len(line))
	}
}

func trimLine(line []byte) []byte { return bytes.Trim(line, "\uFEFF \t\r\n") }

// resaved spots an editor's work that would make a whole file look like one torn
// line, which resuming cuts off.
func resaved(line []byte) bool {
	return bytes.Contains(line, []byte("}\r{")) || bytes.HasPrefix(line, []byte("\xFF\xFE")) || bytes.HasPrefix(line, []byte("\xFE\xFF"))
}
