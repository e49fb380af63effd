package record

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Lock is a process's right to write to a results folder. The system takes it
// back when the process ends, however it ends.
//
// A process has the folder to itself, or shares it with a team: the shards of
// one plan, each with a file of runs of its own. They come in one at a time
// through a gate, and only the one that holds the gate may write anything else.
type Lock struct {
	gate, folder, log *flock.Flock
	shared            bool
}

// Enter creates a results folder, and locks it for writing the named log. With
// an empty team, no other process may be there. It returns holding the gate.
func Enter(ctx context.Context, dir, log, team string) (*Lock, error) {
	locks := filepath.Join(dir, ".locks")
	if err := os.MkdirAll(locks, 0o777); err != nil {
		return nil, err
	}
	file := func(name string) *flock.Flock {
		// NFS grants an exclusive lock only on a file that is open for writing.
		return flock.New(filepath.Join(locks, name), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	}
	l := &Lock{gate: file("gate"), folder: file("folder"), log: file(log)}
	obstacle, err := l.enter(ctx, filepath.Join(locks, "team"), team)
	switch {
	case err != nil:
		err = fmt.Errorf("cannot lock %s: %w", dir, err)
	case obstacle != "":
		err = fmt.Errorf("another lotbench process is running %s in %s; wait for it, or choose another folder", obstacle, dir)
	default:
		return l, nil
	}
	l.Close()
	return nil, err
}

// enter says what another process is running, if that keeps this one out.
func (l *Lock) enter(ctx context.Context, teamFile, team string) (obstacle string, err error) {
	if err := l.Bar(ctx); err != nil {
		return "", err
	}
	alone, err := l.folder.TryLock()
	if err != nil || team == "" && alone {
		return "", err
	}
	if team == "" {
		return "a study", nil
	}
	if l.shared = !alone; alone {
		if err := os.WriteFile(teamFile, []byte(team), 0o666); err != nil {
			return "", err
		}
		if err := l.folder.Unlock(); err != nil {
			return "", err
		}
	}
	if joined, err := l.folder.TryRLock(); !joined {
		return "a study", err
	}
	if present, err := os.ReadFile(teamFile); string(present) != team {
		return "a shard of another study, or with other limits, engines or number of shards,", err
	}
	if free, err := l.log.TryLock(); !free {
		return "the same shard", err
	}
	return "", nil
}

// Shared reports whether others of the team were there first.
func (l *Lock) Shared() bool { return l.shared }

// Admit lets go of the gate.
func (l *Lock) Admit() { _ = l.gate.Unlock() }

// Bar waits for the gate.
func (l *Lock) Bar(ctx context.Context) error {
	_, err := l.gate.TryLockContext(ctx, 50*time.Millisecond)
	return err
}

// Close leaves the folder. It may be called twice.
func (l *Lock) Close() {
	for _, lock := range []*flock.Flock{l.log, l.folder, l.gate} {
		_ = lock.Close()
	}
}
