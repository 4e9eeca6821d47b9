package backoff

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestPausesDoubleUpToTheLongest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		started := time.Now()
		asked := map[int]time.Duration{2: 7 * time.Second, 3: time.Hour}
		var seconds []float64
		err := Policy{First: time.Second, Longest: 10 * time.Second}.Retry(t.Context(), func(attempt int) Verdict {
			seconds = append(seconds, time.Since(started).Seconds())
			return Verdict{Again: attempt < 6, AtLeast: asked[attempt]}
		})
		if want := []float64{0, 1, 8, 18, 26, 36}; err != nil || !slices.Equal(seconds, want) {
			t.Errorf("attempts at %v, %v; want %v", seconds, err, want)
		}
	})
}

func TestAnEndedContextEndsTheAttempts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	attempts := 0
	err := Policy{}.Retry(ctx, func(attempt int) Verdict {
		attempts = attempt
		cancel()
		return Verdict{Again: true}
	})
	if attempts != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d attempts, %v", attempts, err)
	}
}
