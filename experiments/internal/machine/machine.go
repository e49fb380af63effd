// Package machine tells a fault of the machine, such as a full disk, from a
// fault of a solver. A run that the machine spoiled says nothing of the solver,
// so it is not saved.
package machine

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/milp"
)

// ErrFault marks an error for which the machine is to blame.
var ErrFault = errors.New("a fault of the machine")

// Blame makes an error match ErrFault, without adding to its message.
func Blame(err error) error { return fault{err} }

type fault struct{ error }

func (f fault) Unwrap() []error { return []error{f.error, ErrFault} }

// fullDisk holds the system's words for a disk or a quota that is used up.
var fullDisk = []string{"no space left on device", "quota exceeded", "not enough space on the disk"}

// shortages holds its words for all that a machine can run out of or lose, but
// memory, which has a status of its own. They are matched as text because they
// reach us through other programs' messages.
var shortages = slices.Concat(fullDisk, []string{
	"file too large", "file size limit exceeded", "input/output error", "read-only file system", "stale file handle",
	"too many open files", "resource temporarily unavailable", "cannot fork", "failed to create new os thread",
	"no usable temporary directory", strings.ToLower(milp.ErrMachine.Error()),
})

func mentions(message string, phrases []string) bool {
	message = strings.ToLower(message)
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(message, phrase) })
}

// Named reports whether a failed solver's message names a fault of the machine.
func Named(message string) bool { return mentions(message, shortages) }

// Caused reports whether a solve's error is a fault of the machine.
func Caused(err error) bool { return errors.Is(err, ErrFault) || errors.Is(err, milp.ErrMachine) }

// CheckSpace fails if the temporary folder is full. A program that ignores a
// failed write there goes wrong later, with no word of the cause.
func CheckSpace() error {
	const room = 1 << 20 // a model and its solution of everyday size
	probe, err := os.CreateTemp("", "lotbench-probe-")
	if err == nil {
		filler := make([]byte, room)
		_, _ = rand.Read(filler) // which no file system can compress
		_, err = probe.Write(filler)
		err = errors.Join(err, probe.Close(), os.Remove(probe.Name()))
	}
	if err != nil && mentions(err.Error(), fullDisk) {
		return fmt.Errorf("the temporary folder %s is full", os.TempDir())
	}
	return nil
}
