package record

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
)

// WriteManifest replaces the manifest of a locked folder, wholly or not at all.
func WriteManifest(dir string, manifest Manifest) error {
	manifest.Version = Version
	data, err := json.MarshalIndent(manifest, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(filepath.Join(dir, ManifestFile), append(data, '\n'))
}

// Log is one file of runs. It has one writer at a time.
type Log struct {
	file   *os.File
	synced time.Time
	failed error
}

// OpenLog opens runs/NAME.jsonl for appending, and cuts off a torn last line.
// Processes that write to one folder at once must use different names.
func OpenLog(dir, name string) (*Log, error) {
	if err := os.MkdirAll(filepath.Join(dir, RunsFolder), 0o777); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, RunsFolder, name+logSuffix)
	file, err := os.OpenFile(path, os.O_CREATE|os.O_WRONLY, 0o666)
	if err != nil {
		return nil, err
	}
	sound, err := readLog(path, map[string]Run{})
	if err == nil {
		err = file.Truncate(sound)
	}
	if err == nil {
		_, err = file.Seek(sound, 0)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Log{file: file}, nil
}

// Append saves a run, safe from the death of this process. Forcing it to the
// disk can cost more than a short run, so that is done once a second at most.
// After a failure nothing more is written, so only the last line can be torn.
func (l *Log) Append(run Run) error {
	if l.failed != nil {
		return l.failed
	}
	line, err := json.Marshal(run)
	if err != nil {
		return err
	}
	if _, l.failed = l.file.Write(append(line, '\n')); l.failed == nil && time.Since(l.synced) > time.Second {
		l.failed, l.synced = l.file.Sync(), time.Now()
	}
	return l.failed
}

// Close forces the runs to the disk.
func (l *Log) Close() error { return errors.Join(l.file.Sync(), l.file.Close()) }
