package worker

import (
	"testing"
	"time"
)

func TestSleepIsNoticedWithoutASignal(t *testing.T) {
	for _, c := range []struct {
		before, gap time.Duration
		want        bool
	}{
		{time.Second, pollInterval, false},
		{time.Second, 300 * time.Millisecond, false},
		{time.Second, time.Second, true},
		{time.Hour, time.Second, false},
		{time.Hour, time.Minute, true},
	} {
		var watch stillWatch
		now := time.Now()
		watch.start(now)
		for end := now.Add(c.before); now.Before(end); now = now.Add(pollInterval) {
			if watch.stoodStill(now) {
				t.Fatal("regular polls count as standing still")
			}
		}
		if got := watch.stoodStill(now.Add(c.gap)); got != c.want {
			t.Errorf("a gap of %v after %v: got %v", c.gap, c.before, got)
		}
	}
}
