package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Signals, by the words with which os/exec reports them.
const (
	signalInterrupt = "interrupt"
	signalTerminate = "terminated"
	signalHangUp    = "hangup"
	signalFileSize  = "file size limit exceeded"
	signalSegfault  = "segmentation fault"
)

// spareRoom is what a folder that is not full must still take: more than a block
// of any common file system.
const spareRoom = 128 << 10

// Unwritten returns the ErrMachine for a file that was not written in full.
func Unwritten(cause error) error {
	return fmt.Errorf("%w: %w; make room in the temporary folder %s, or set TMPDIR to another", ErrMachine, cause, os.TempDir())
}

// Crashed reports whether a child died of a fault in its own code.
func (o Output) Crashed() bool { return diedOf(o.Exit, signalSegfault) }

// blameMachine returns an ErrMachine if the machine may be why a child failed.
// Engines ignore most failed writes, so it tries one itself.
func blameMachine(folder string, output Output) error {
	_, unstarted := errors.AsType[*fs.PathError](output.Exit)
	switch {
	case unstarted:
		return fmt.Errorf("%w: it could not be started: %w", ErrMachine, output.Exit)
	case diedOf(output.Exit, signalFileSize):
		return fmt.Errorf("%w: it passed the limit on the size of a file; raise that with ulimit -f", ErrMachine)
	case !output.Killed && diedOf(output.Exit, signalInterrupt, signalTerminate, signalHangUp):
		return fmt.Errorf("%w: it was stopped from outside (%w)", ErrMachine, output.Exit)
	}
	if err := os.WriteFile(filepath.Join(folder, "room"), make([]byte, spareRoom), 0o600); err != nil {
		return Unwritten(err)
	}
	return nil
}

func diedOf(exit error, signals ...string) bool {
	death, ok := errors.AsType[*exec.ExitError](exit)
	if !ok {
		return false
	}
	for _, signal := range signals {
		if strings.HasPrefix(death.Error(), "signal: "+signal) {
			return true
		}
	}
	return false
}
