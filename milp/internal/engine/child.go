package engine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/lotbench/lotbench/milp/internal/program"
)

// ModelFile is the name under which a child finds the program to solve.
const ModelFile = "model.mps"

// Child is an engine's program on PATH.
type Child struct {
	path, version string
	startup       time.Duration // what it took to print the version
}

// children holds each program that has been asked for its version, by path.
var children sync.Map

// FindChild looks a program up, and runs it with an argument that makes it
// print its version, the first group of the pattern.
func FindChild(ctx context.Context, name, advice, argument string, version *regexp.Regexp) (*Child, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, fmt.Errorf("the engine %s %w: there is no %s program on PATH; %s", name, ErrMissing, name, advice)
	}
	if known, ok := children.Load(path); ok {
		return known.(*Child), nil
	}
	probe, cancel := context.WithTimeout(ctx, 20*time.Second)
	defer cancel()
	c, start := &Child{path: path}, time.Now()
	var log transcript
	err = c.run(probe, "", &log, argument)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	match := version.FindStringSubmatch(log.text.String())
	if match == nil {
		return nil, fmt.Errorf("the engine %s %w: %s does not print its version (%s); %s", name, ErrMissing, path, Failure(log.text.String(), err), advice)
	}
	c.version, c.startup = match[1], time.Since(start)
	children.Store(path, c)
	return c, nil
}

// Version returns the version that the program printed.
func (c *Child) Version() string { return c.version }

// Job is one run of a child, in a temporary folder of its own.
type Job struct {
	Program  *program.Program
	Settings Settings
	Files    map[string]string // to write beside ModelFile
	// Arguments is called at the last moment, so that a time limit is fresh.
	Arguments func() []string
	Collect   []string // the files to read back
}

// Output is what a job left behind.
type Output struct {
	Log     string
	Files   map[string][]byte // empty for a file that was not written
	Killed  bool              // it overran its deadline
	Exit    error             // why it failed, if it did
	Startup time.Duration
}

// Run does a job and removes its folder.
func (c *Child) Run(ctx context.Context, job Job) (output Output, err error) {
	folder, err := os.MkdirTemp("", "lotbench-milp-")
	if err != nil {
		return output, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := job.write(folder); err != nil {
		return output, err
	}
	limited, cancel := job.Settings.WithGrace(ctx)
	defer cancel()
	var log transcript
	start := time.Now()
	output.Exit = c.run(limited, folder, &log, job.Arguments()...)
	output.Log, output.Killed = log.text.String(), output.Exit != nil && limited.Err() != nil
	if output.Log != "" {
		output.Startup = min(log.first.Sub(start), c.startup)
	}
	output.Files = map[string][]byte{}
	for _, name := range job.Collect {
		if output.Files[name], err = os.ReadFile(filepath.Join(folder, name)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return output, err
		}
	}
	return output, ctx.Err()
}

func (job Job) write(folder string) error {
	for name, content := range job.Files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			return err
		}
	}
	file, err := os.Create(filepath.Join(folder, ModelFile))
	if err != nil {
		return err
	}
	return errors.Join(job.Program.WriteMPS(file), file.Close())
}

func (c *Child) run(ctx context.Context, folder string, log *transcript, arguments ...string) error {
	command := exec.CommandContext(ctx, c.path, arguments...)
	command.Dir, command.Stdout, command.Stderr = folder, log, log
	command.WaitDelay = 100 * time.Millisecond
	tieToParent(command)
	// Linux signals the child when the thread that started it ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	return command.Run()
}

// transcript keeps a child's output, and the time at which it began.
type transcript struct {
	text  bytes.Buffer
	first time.Time
}

func (t *transcript) Write(data []byte) (int, error) {
	if t.first.IsZero() {
		t.first = time.Now()
	}
	return t.text.Write(data)
}

// Failure words how a program ended, with the last lines that it printed.
func Failure(log string, exit error) string {
	lines := strings.Split(strings.TrimSpace(log), "\n")
	last := fmt.Sprintf("its last output was %.300q", strings.Join(lines[max(len(lines)-3, 0):], "\n"))
	if exit != nil {
		return exit.Error() + ", and " + last
	}
	return last
}
