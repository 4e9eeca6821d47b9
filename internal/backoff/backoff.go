// Package backoff tries again, with a longer pause each time.
package backoff

import (
	"context"
	"time"
)

// Policy doubles the pause from First, up to Longest.
type Policy struct{ First, Longest time.Duration }

// Verdict is what an attempt says of the next one. The zero Verdict ends the attempts.
type Verdict struct {
	Again   bool
	AtLeast time.Duration // a longer pause that the other side has asked for
}

// Retry makes attempts, counted from 1, until one wants no other. It returns
// ctx's error where that ends a pause.
func (p Policy) Retry(ctx context.Context, try func(attempt int) Verdict) error {
	pause := p.First
	for attempt := 1; ; attempt++ {
		verdict := try(attempt)
		if !verdict.Again {
			return nil
		}
		if !Sleep(ctx, min(max(pause, verdict.AtLeast), p.Longest)) {
			return ctx.Err()
		}
		pause = min(2*pause, p.Longest)
	}
}

// Sleep waits, and reports false where ctx ends first.
func Sleep(ctx context.Context, pause time.Duration) bool {
	select {
	case <-time.After(pause):
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}
