// Package spool keeps orders on disk from their delivery until they are
// printed, and remembers which have been. docs/pipelines.md gives its format.
package spool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/gofrs/flock"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

const (
	versionFile = "VERSION"
	version     = "receiptgen spool 1\n"
	queueDir    = "queue"
	failedDir   = "failed"
	jobPattern  = "%012d-%d.json"
)

// Limits keep a spool from growing without end.
type Limits struct {
	Queued     int // past it, Add fails with ErrFull
	Failed     int // past it, the oldest is removed
	Remembered int // past it, the oldest printed order is forgotten
}

// DefaultLimits are far beyond what a working shop reaches.
var DefaultLimits = Limits{Queued: 100_000, Failed: 1000, Remembered: 100_000}

// ErrFull is for a queue that nothing has drained for a long time.
var ErrFull = errors.New("the queue is full")

// Job is an order that waits.
type Job struct {
	Sequence int64
	OrderID  int64
}

func (j Job) file() string { return fmt.Sprintf(jobPattern, j.Sequence, j.OrderID) }

// Spool is an open spool folder. It is safe for concurrent use, with one caller of Next.
type Spool struct {
	dir    string
	limits Limits
	lock   *flock.Flock
	wake   chan struct{}

	mu       sync.Mutex
	queue    []Job
	failed   []Job
	waiting  map[int64]bool
	printed  *ledger
	sequence int64
}

// Open opens or makes a spool, and takes up the jobs left in it.
func Open(dir string, limits Limits) (*Spool, error) {
	s := &Spool{dir: dir, limits: limits, wake: make(chan struct{}, 1), waiting: map[int64]bool{}}
	if err := s.open(); err != nil {
		if s.lock != nil {
			_ = s.lock.Close() // the first error is the one to report
		}
		return nil, fmt.Errorf("spool %s: %w", dir, err)
	}
	return s, nil
}

func (s *Spool) path(parts ...string) string {
	return filepath.Join(append([]string{s.dir}, parts...)...)
}

func (s *Spool) open() (err error) {
	found, err := os.ReadFile(s.path(versionFile))
	switch {
	case err == nil && string(found) != version:
		return fmt.Errorf("its format is %q, and this receiptgen reads %q; use a newer one", strings.TrimSpace(string(found)), strings.TrimSpace(version))
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	}
	for _, dir := range []string{queueDir, failedDir} {
		if err := os.MkdirAll(s.path(dir), 0o700); err != nil { // orders hold personal details
			return err
		}
	}
	s.lock = flock.New(s.path("lock"))
	if locked, err := s.lock.TryLock(); !locked {
		return cmp.Or(err, errors.New("another receiptgen is using it"))
	}
	if found == nil {
		if err := atomicfile.WriteDurably(s.path(versionFile), []byte(version)); err != nil {
			return err
		}
	}
	if s.printed, err = openLedger(s.path("printed"), s.limits.Remembered); err != nil {
		return err
	}
	if s.failed, err = s.list(failedDir); err != nil {
		return err
	}
	return s.loadQueue()
}

// list returns the jobs in a folder, oldest first, and clears away what a crash left unfinished.
func (s *Spool) list(dir string) (jobs []Job, err error) {
	entries, err := os.ReadDir(s.path(dir))
	for _, entry := range entries {
		var job Job
		if strings.HasPrefix(entry.Name(), atomicfile.TempPrefix) {
			err = cmp.Or(err, os.Remove(s.path(dir, entry.Name())))
		} else if n, _ := fmt.Sscanf(entry.Name(), "%d-%d.json", &job.Sequence, &job.OrderID); n == 2 && job.file() == entry.Name() {
			jobs, s.sequence = append(jobs, job), max(s.sequence, job.Sequence)
		}
	}
	return jobs, err
}

func (s *Spool) loadQueue() error {
	jobs, err := s.list(queueDir)
	for _, job := range jobs {
		if s.printed.has(job.OrderID) || s.waiting[job.OrderID] {
			err = cmp.Or(err, os.Remove(s.path(queueDir, job.file())))
			continue
		}
		s.queue, s.waiting[job.OrderID] = append(s.queue, job), true
	}
	return err
}

// Close lets another process open the spool.
func (s *Spool) Close() error { return errors.Join(s.printed.close(), s.lock.Close()) }

// Add queues an order, unless it waits already or has been printed. Once Add
// returns, the order survives a crash.
func (s *Spool) Add(orderID int64, body []byte) (added bool, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.waiting[orderID] || s.printed.has(orderID) {
		return false, nil
	}
	if len(s.queue) >= s.limits.Queued {
		return false, ErrFull
	}
	s.sequence++
	job := Job{s.sequence, orderID}
	if err := atomicfile.WriteDurably(s.path(queueDir, job.file()), body); err != nil {
		return false, err
	}
	s.queue, s.waiting[orderID] = append(s.queue, job), true
	select {
	case s.wake <- struct{}{}:
	default:
	}
	return true, nil
}

// Next waits for the oldest job, which stays in the queue until Done or SetAside.
func (s *Spool) Next(ctx context.Context) (job Job, ok bool) {
	for ctx.Err() == nil {
		s.mu.Lock()
		if ok = len(s.queue) > 0; ok {
			job = s.queue[0]
		}
		s.mu.Unlock()
		if ok {
			break
		}
		select {
		case <-s.wake:
		case <-ctx.Done():
		}
	}
	return job, ok
}

// Read returns a job's order as it was delivered.
func (s *Spool) Read(job Job) ([]byte, error) { return os.ReadFile(s.path(queueDir, job.file())) }

// Done records a job as printed. Even if the disk fails, this process will not print it again.
func (s *Spool) Done(job Job) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dequeue(job)
	return errors.Join(s.printed.add(job.OrderID), os.Remove(s.path(queueDir, job.file())))
}

func (s *Spool) dequeue(job Job) {
	s.queue = s.queue[1:]
	delete(s.waiting, job.OrderID)
}

// SetAside moves a job out of the queue, with its reason beside it, and returns
// its path. A later delivery of the order is tried again.
func (s *Spool) SetAside(job Job, reason error) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dequeue(job)
	path = s.path(failedDir, job.file())
	err = errors.Join(os.Rename(s.path(queueDir, job.file()), path), atomicfile.WriteDurably(reasonFile(path), []byte(reason.Error()+"\n")))
	for s.failed = append(s.failed, job); len(s.failed) > s.limits.Failed; s.failed = slices.Delete(s.failed, 0, 1) {
		oldest := s.path(failedDir, s.failed[0].file())
		err = errors.Join(err, os.RemoveAll(oldest), os.RemoveAll(reasonFile(oldest)))
	}
	return path, err
}

func reasonFile(jobFile string) string { return strings.TrimSuffix(jobFile, ".json") + ".txt" }

// Depth returns how many jobs wait, and how many are set aside.
func (s *Spool) Depth() (queued, failed int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.queue), len(s.failed)
}
