package spool

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

const (
	versionFile = "VERSION"
	version     = "receiptgen spool 2\n"
	version1    = "receiptgen spool 1\n"
	ledgerFile  = "printed"
	beganFile   = "began"
)

var errInUse = errors.New("another receiptgen is using it")

// Open opens or makes a spool, and takes up the jobs left in it. One of version 1 becomes version 2.
func Open(dir string, limits Limits) (*Spool, error) {
	s := &Spool{folder: folder(dir), limits: limits, wake: make(chan struct{}, 1), jobs: map[State][]Job{}, active: map[int64]int{}}
	if err := s.open(); err != nil {
		if s.lock != nil {
			_ = s.lock.Close() // the first error is the one to report
		}
		return nil, fmt.Errorf("spool %s: %w", dir, err)
	}
	return s, nil
}

// Close lets another process open the spool.
func (s *Spool) Close() error { return errors.Join(s.printed.close(), s.lock.Close()) }

// version returns the spool's format, or "" where there is no spool yet.
func (f folder) version() (string, error) {
	found, err := os.ReadFile(f.path(versionFile))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", nil
	case err == nil && string(found) != version && string(found) != version1:
		return "", fmt.Errorf("its format is %.40q, and this receiptgen reads %q; use a newer one",
			strings.TrimSpace(string(found)), strings.TrimSpace(version))
	}
	return string(found), err
}

func (f folder) mustExist() error {
	found, err := f.version()
	if err == nil && found == "" {
		err = errors.New("there is no spool there")
	}
	if err != nil {
		return fmt.Errorf("spool %s: %w", f, err)
	}
	return nil
}

func (s *Spool) open() error {
	found, err := s.version()
	if err != nil {
		return err
	}
	if _, err := os.Stat(s.path(ledgerFile)); err == nil && found == "" {
		return fmt.Errorf("it is no spool, and its file %q would be replaced; name an empty folder", ledgerFile)
	}
	if err := s.takeLock(); err != nil {
		return err
	}
	if err := s.readTimes(); err != nil {
		return err
	}
	if found != version {
		if err := atomicfile.WriteDurably(s.path(versionFile), []byte(version)); err != nil {
			return err
		}
	}
	if s.printed, err = openLedger(s.path(ledgerFile), s.limits.Remembered); err != nil {
		return err
	}
	if err := s.load(); err != nil {
		return err
	}
	return s.recover()
}

// takeLock waits a moment, since a spool command holds the lock briefly while no server does.
func (s *Spool) takeLock() error {
	for _, name := range append(slices.Clone(states), requestsDir) {
		if err := os.MkdirAll(s.path(string(name)), 0o700); err != nil { // orders hold personal details
			return err
		}
	}
	s.lock = flock.New(s.path("lock"))
	ctx, done := context.WithTimeout(context.Background(), 300*time.Millisecond)
	defer done()
	locked, err := s.lock.TryLockContext(ctx, 20*time.Millisecond)
	if !locked && (err == nil || ctx.Err() != nil) {
		return errInUse
	}
	return err
}

// readTimes finds when the spool began. Version 1 did not note that, but wrote its VERSION then.
func (s *Spool) readTimes() (err error) {
	s.lastActive = modified(s.path(ledgerFile))
	if s.began, err = readTime(s.path(beganFile)); !s.began.IsZero() || err != nil {
		return err
	}
	s.began = modified(s.path(versionFile))
	return writeTime(s.path(beganFile), s.began)
}

// modified returns when a file was last written, or now where there is none.
func modified(path string) time.Time {
	if info, err := os.Stat(path); err == nil {
		return info.ModTime()
	}
	return time.Now()
}

// readTime returns the zero time where there is no such file.
func readTime(path string) (time.Time, error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return time.Time{}, nil
	}
	if err != nil {
		return time.Time{}, err
	}
	t, err := time.Parse(time.RFC3339, strings.TrimSpace(string(text)))
	if err != nil {
		return t, fmt.Errorf("%s does not hold a time such as 2026-03-04T10:30:00Z", path)
	}
	return t, nil
}

func writeTime(path string, t time.Time) error {
	return atomicfile.WriteDurably(path, []byte(t.UTC().Format(time.RFC3339)+"\n"))
}

// load reads the folders, and clears away the files that a crash left unfinished.
func (s *Spool) load() (err error) {
	for _, state := range append(slices.Clone(states), ".") {
		entries, _ := os.ReadDir(s.path(string(state))) // jobs reports a folder that cannot be read
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), atomicfile.TempPrefix) {
				_ = os.Remove(filepath.Join(s.path(string(state)), entry.Name())) // it harms nothing
			}
		}
	}
	for _, state := range states {
		jobs, err := s.folder.jobs(state)
		if err != nil {
			return err
		}
		for _, job := range jobs {
			s.enter(state, job)
			s.sequence = max(s.sequence, job.Sequence)
		}
	}
	return nil
}

// recover settles what a crash left between two states.
func (s *Spool) recover() (err error) {
	for _, job := range slices.Clone(s.jobs[Sending]) {
		err = errors.Join(err, s.move(job, Unconfirmed, "the server stopped while this was being sent"))
	}
	for _, job := range slices.Concat(s.jobs[Done], s.jobs[Unconfirmed], s.jobs[Dropped]) {
		if !s.printed.has(job.OrderID) {
			err = errors.Join(err, s.printed.add(job.OrderID))
		}
	}
	queued := map[int64]bool{}
	for _, job := range slices.Clone(s.jobs[Queued]) {
		if job.Kind == First && (s.printed.has(job.OrderID) || queued[job.OrderID]) {
			s.leave(job)
			err = errors.Join(err, os.Remove(s.orderFile(Queued, job)))
		}
		queued[job.OrderID] = true
	}
	return errors.Join(err, s.setAsideCrasher())
}
