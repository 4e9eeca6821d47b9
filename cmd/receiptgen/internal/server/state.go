package server

import (
	"fmt"
	"sync"
	"time"
)

// state is what the server has lately learnt of the printer and the shop.
type state struct {
	mu          sync.Mutex
	printer     string // "" until something is known
	stalled     bool   // jobs wait for the destination
	lastStalled time.Time
	lastWatched time.Time // when the counter's page was last asked for
	categoryErr error     // names the categories that the shop lacks
	lastShop    time.Time
	shopErr     error          // of the latest poll
	failedPolls int            // in a row
	skew        time.Duration  // of the shop's clock against ours
	counters    map[string]int // by Prometheus's name with its labels
}

func (s *state) count(counter string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.counters == nil {
		s.counters = map[string]int{}
	}
	s.counters[counter]++
}

// setPrinter reports whether that is news.
func (s *state) setPrinter(condition string, stalled bool) (changed bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	changed = s.printer != condition || s.stalled != stalled
	if s.stalled {
		s.lastStalled = time.Now()
	}
	s.printer = condition
	s.stalled = stalled
	return changed
}

// setShop notes a contact with the shop, or why there was none, and reports whether that is news.
func (s *state) setShop(err error) (changed bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	changed = fmt.Sprint(s.shopErr) != fmt.Sprint(err)
	s.shopErr = err
	s.failedPolls++
	if err == nil {
		s.lastShop = time.Now()
		s.failedPolls = 0
	}
	return changed
}

// noteContact is for an answer in the middle of a long poll.
func (s *state) noteContact() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lastShop = time.Now()
}

func (s *state) shopIsFailing() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.shopErr != nil
}

func (s *state) setSkew(skew time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.skew = skew
}

func (s *state) shopSkew() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.skew
}

func (s *state) wasStalledSince(t time.Time) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.stalled || s.lastStalled.After(t)
}

func (s *state) setCategoryError(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.categoryErr = err
}

func (s *state) categoryError() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.categoryErr
}

func (s *state) noteWatched() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lastWatched = time.Now()
}

// isWatched reports whether someone has the counter's page open.
func (s *state) isWatched() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return time.Since(s.lastWatched) < 30*time.Second
}
