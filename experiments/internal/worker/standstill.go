package worker

import (
	"os"
	"os/signal"
	"time"
)

const (
	// pause is the shortest gap between two looks that counts as standing still.
	// It is the least grace of a job, so a shorter one cannot get a job killed.
	pause = 500 * time.Millisecond
	// negligible is the share of a job's time that pauses may take. It lets a
	// job of hours finish on a machine that stalls now and then.
	negligible = 0.01
	// signalDelay is ample for the news of a continuation to arrive.
	signalDelay = 20 * time.Millisecond
)

// stillWatch notices that a job stood still while its clock went on. Ctrl-Z and
// a scheduler's suspension end with a signal. A laptop's sleep and a frozen
// container show only as a gap between two looks.
type stillWatch struct {
	continued   chan os.Signal
	began, last time.Time
	paused      time.Duration
}

func newStillWatch() *stillWatch {
	w := &stillWatch{continued: make(chan os.Signal, 1)}
	notifyContinued(w.continued)
	return w
}

func (w *stillWatch) start(now time.Time) { w.began, w.last = now, now }

func (w *stillWatch) close() { signal.Stop(w.continued) }

// stoodStill is to be called at every poll, and before an outcome is believed.
func (w *stillWatch) stoodStill(now time.Time) bool {
	// On some systems only the wall clock goes on during sleep.
	gap := max(now.Sub(w.last), now.Round(0).Sub(w.last.Round(0))) - pollInterval
	w.last = now
	if gap > pause {
		w.paused += gap
	}
	if gap > signalDelay {
		time.Sleep(signalDelay)
	}
	return len(w.continued) > 0 || w.paused.Seconds() > negligible*now.Sub(w.began).Seconds()
}
