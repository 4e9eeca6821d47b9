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
	"syscall"
	"time"

	"github.com/gofrs/flock"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

const (
	versionFile = "VERSION"
	version     = "receiptgen spool 2\n"
	version1    = "receiptgen spool 1\n"
	ledgerFile  = "printed"
	lockFile    = "lock"
)

var errInUse = errors.New("another receiptgen is using it")

// Open opens or makes a spool, and takes up the jobs left in it. One of version 1 becomes version 2.
func Open(dir string, limits Limits) (*Spool, error) {
	s := &Spool{folder: folder(dir), limits: limits, wake: make(chan struct{}, 1), jobs: map[State][]Job{}, active: map[int64]int{}}
	if err := s.open(); err != nil {
		if s.lock != nil {
			_ = s.lock.Close() // the first error is the one to report
		}
		return nil, s.explain(err)
	}
	return s, nil
}

// Close lets another process open the spool.
func (s *Spool) Close() error {
	return errors.Join(s.printed.close(), s.waiting.close(), s.reopened.close(), s.lock.Close())
}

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
	return f.explain(err)
}

// explain names the spool in an error, and says what to do about its permissions.
func (f folder) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("spool %s: %w; run this as the user who owns the spool, or with sudo", f, err)
	}
	return fmt.Errorf("spool %s: %w", f, err)
}

func (s *Spool) open() error {
	found, err := s.version()
	if err != nil {
		return err
	}
	for _, name := range []string{ledgerFile, waitingFile, printerFile, reopenedFile, obstacleFile} {
		if _, err := os.Stat(s.path(name)); err == nil && found == "" {
			return fmt.Errorf("it is no spool, and its file %q would be replaced; name an empty folder", name)
		}
	}
	if err := s.takeLock(); err != nil {
		return err
	}
	s.readTimes()
	if err := s.load(); err != nil {
		return err
	}
	if found == version1 {
		if err := s.removeRepeats(); err != nil {
			return err
		}
	}
	if err := unlessFull(s.setUp()); err != nil {
		return err
	}
	return unlessFull(s.recover())
}

// unlessFull lets a spool open on a full disk, where it still prints what it has.
func unlessFull(err error) error {
	const fullOnWindows = syscall.Errno(112)
	var code syscall.Errno
	if errors.As(err, &code) && slices.Contains([]syscall.Errno{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG, fullOnWindows}, code) {
		return nil
	}
	return err
}

// setUp writes what makes the folder a spool, once that works.
func (s *Spool) setUp() error {
	if s.isSetUp {
		return nil
	}
	for _, name := range append(slices.Clone(states), requestsDir) {
		if err := os.MkdirAll(s.path(string(name)), 0o700); err != nil {
			return err
		}
	}
	if readTime(s.path(beganFile)).IsZero() {
		if err := writeTime(s.path(beganFile), s.began); err != nil {
			return err
		}
	}
	if found, _ := s.version(); found != version {
		if err := atomicfile.WriteDurably(s.path(versionFile), []byte(version)); err != nil {
			return err
		}
	}
	s.isSetUp = true
	return nil
}

// takeLock waits a moment, since a spool command holds the lock briefly while no server does.
func (s *Spool) takeLock() error {
	if err := os.MkdirAll(string(s.folder), 0o700); err != nil { // orders hold personal details
		return err
	}
	s.lock = flock.New(s.path(lockFile))
	ctx, done := context.WithTimeout(context.Background(), 300*time.Millisecond)
	defer done()
	locked, err := s.lock.TryLockContext(ctx, 20*time.Millisecond)
	if !locked && (err == nil || ctx.Err() != nil) {
		return errInUse
	}
	return err
}

// load reads the ledgers and the folders, and clears away the files that a crash left unfinished.
func (s *Spool) load() (err error) {
	for name, l := range map[string]**ledger{ledgerFile: &s.printed, waitingFile: &s.waiting, reopenedFile: &s.reopened} {
		if *l, err = openLedger(s.path(name), s.limits.Remembered); err != nil {
			return err
		}
	}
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
		err = errors.Join(err, s.printed.add(job.OrderID))
	}
	return errors.Join(err, s.setAsideCrasher(), s.SetObstacle(nil))
}

// removeRepeats clears the queue of what version 1 left there in a crash: an order that has printed, or is in it twice.
func (s *Spool) removeRepeats() (err error) {
	queued := map[int64]bool{}
	for _, job := range slices.Clone(s.jobs[Queued]) {
		if s.printed.has(job.OrderID) || queued[job.OrderID] {
			err = errors.Join(err, s.remove(job))
		}
		queued[job.OrderID] = true
	}
	return err
}
