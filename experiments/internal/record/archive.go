package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
)

// archiveDraft is where a copy grows until it is whole.
const archiveDraft = ".archive.new"

// ReportFiles names what a report writes into a results folder.
var ReportFiles = []string{"runs.csv", "report.html", "tables", "plots", ".report-files"}

// FreeFolder returns the first of dir/name, dir/name-2 and so on that does not
// exist, and the one before it, if any.
func FreeFolder(dir, name string) (free, last string) {
	free = filepath.Join(dir, name)
	for n := 2; ; n++ {
		if _, err := os.Lstat(free); err != nil {
			return free, last
		}
		free, last = filepath.Join(dir, fmt.Sprint(name, "-", n)), free
	}
}

// Archive copies a locked folder's manifest, runs, report and batch logs to a
// sub-folder, which appears wholly or not at all, and returns its path. If the
// last such copy holds them already, as it does when a [Prune] after it was
// interrupted, no other is made.
func Archive(dir, name string) (string, error) {
	archive, last := FreeFolder(dir, name)
	if last != "" && holds(last, dir) {
		return last, nil
	}
	draft := filepath.Join(dir, archiveDraft)
	if err := os.RemoveAll(draft); err != nil {
		return "", err
	}
	for _, part := range slices.Concat([]string{ManifestFile, RunsFolder, SlurmFolder}, ReportFiles) {
		if err := copyPart(dir, draft, part); err != nil {
			return "", errors.Join(err, os.RemoveAll(draft))
		}
	}
	if err := os.Rename(draft, archive); err != nil {
		return "", err
	}
	syncFolder(dir)
	return archive, nil
}

// holds reports whether an archive has dir's manifest and every line of its runs.
func holds(archive, dir string) bool {
	logs, err := logNames(dir)
	if err != nil {
		return false
	}
	manifest, _ := os.ReadFile(filepath.Join(dir, ManifestFile))
	copied, err := os.ReadFile(filepath.Join(archive, ManifestFile))
	if err != nil || !bytes.Equal(manifest, copied) {
		return false
	}
	for _, log := range logs {
		present, err := os.ReadFile(filepath.Join(dir, log))
		if err != nil {
			return false
		}
		copied, _ := os.ReadFile(filepath.Join(archive, log))
		archived := map[string]bool{}
		for line := range bytes.Lines(copied) {
			archived[string(line)] = true
		}
		for line := range bytes.Lines(present) {
			if !archived[string(line)] {
				return false
			}
		}
	}
	return true
}

// copyPart copies a file or a folder, if it exists, so that the copy outlasts a
// power cut. It follows links.
func copyPart(from, to, name string) error {
	source, target := filepath.Join(from, name), filepath.Join(to, name)
	info, err := os.Stat(source)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	if err := os.MkdirAll(to, 0o777); err != nil {
		return err
	}
	defer syncFolder(to)
	if !info.IsDir() {
		data, err := os.ReadFile(source)
		if err != nil {
			return err
		}
		return atomicfile.WriteDurably(target, data)
	}
	entries, err := os.ReadDir(source)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if err := copyPart(source, target, entry.Name()); err != nil {
			return err
		}
	}
	return nil
}

// syncFolder forces a folder's names to the disk, where the system can.
func syncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// Prune removes all runs but the kept ones from a locked folder in which no
// other process is at work. Each file is replaced wholly or not at all.
func Prune(dir string, kept map[string]Run) error {
	logs, err := logNames(dir)
	if err != nil {
		return err
	}
	for _, log := range logs {
		path := filepath.Join(dir, log)
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var rest []byte
		for line := range bytes.Lines(data) {
			var run Run
			if json.Unmarshal(trimLine(line), &run) != nil {
				continue // blank or torn
			}
			if _, ok := kept[run.Key]; ok {
				rest = append(rest, line...)
			}
		}
		if err := atomicfile.WriteDurably(path, rest); err != nil {
			return err
		}
	}
	syncFolder(filepath.Join(dir, RunsFolder))
	return nil
}
