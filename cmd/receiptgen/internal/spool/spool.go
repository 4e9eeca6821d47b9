// Package spool keeps orders on disk from their arrival until they are printed,
// and remembers which have been. A job's state is the folder that it is in, and
// changes by a rename. docs/pipelines.md gives the format.
package spool

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/gofrs/flock"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

// Limits keep a spool from growing without end.
type Limits struct {
	Queued     int // past it, Add fails with ErrFull
	Kept       int // of the printed, and of the dropped; past it, the oldest is removed
	Remembered int // past it, the oldest printed order is forgotten
}

// DefaultLimits are far beyond what a working shop reaches.
var DefaultLimits = Limits{Queued: 100_000, Kept: 1000, Remembered: 100_000}

// ErrFull is for a queue that nothing has drained for a long time.
var ErrFull = errors.New("the queue is full")

var errWithdrawn = errors.New("the job has been dropped")

// Spool is an open spool folder. It is safe for concurrent use, with one caller of Next.
type Spool struct {
	folder
	limits     Limits
	lock       *flock.Flock
	wake       chan struct{}
	began      time.Time
	lastActive time.Time // before it was opened

	mu       sync.Mutex
	jobs     map[State][]Job // oldest first
	active   map[int64]int   // how many jobs each order has that are queued or being sent
	printed  *ledger
	waiting  *ledger
	reopened *ledger // of the sequences of jobs
	isSetUp  bool
	sequence int64
	current  Job
	withdraw context.CancelFunc // ends the work on current
}

// Knows reports whether an order waits, or has been dealt with. One that was set aside may come again.
func (s *Spool) Knows(orderID int64) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.active[orderID] > 0 || s.printed.has(orderID)
}

// Add queues a sale. Once it returns, the order survives a crash.
func (s *Spool) Add(orderID int64, body []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.enqueue(orderID, First, body)
}

func (s *Spool) enqueue(orderID int64, kind Kind, body []byte) error {
	if len(s.jobs[Queued]) >= s.limits.Queued {
		return ErrFull
	}
	if err := s.setUp(); err != nil {
		return err
	}
	s.sequence++
	job := Job{s.sequence, orderID, kind}
	if err := atomicfile.WriteDurably(s.orderFile(Queued, job), body); err != nil {
		return err
	}
	s.enter(Queued, job)
	select {
	case s.wake <- struct{}{}:
	default:
	}
	return nil
}

// Next waits for the oldest job, which stays in the queue until Begin or Finish.
// The context that it returns ends if the job is dropped meanwhile, and is nil once ctx is done.
func (s *Spool) Next(ctx context.Context) (Job, context.Context) {
	for ctx.Err() == nil {
		if job, work := s.head(ctx); work != nil {
			return job, work
		}
		select {
		case <-s.wake:
		case <-ctx.Done():
		}
	}
	return Job{}, nil
}

func (s *Spool) head(ctx context.Context) (job Job, work context.Context) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.jobs[Queued]) == 0 {
		return Job{}, nil
	}
	if s.withdraw != nil {
		s.withdraw()
	}
	s.current = s.jobs[Queued][0]
	work, s.withdraw = context.WithCancel(ctx)
	return s.current, work
}

// Read returns a job's order.
func (s *Spool) Read(job Job) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return os.ReadFile(s.orderFile(s.stateOf(job), job))
}

// Arrived returns when a queued job's order was stored.
func (s *Spool) Arrived(job Job) time.Time { return modified(s.orderFile(Queued, job)) }

// Replace stores a fuller form of a queued job's order, so that a reprint has it too.
func (s *Spool) Replace(job Job, body []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stateOf(job) != Queued {
		return errWithdrawn
	}
	arrived := s.Arrived(job)
	if err := atomicfile.WriteDurably(s.orderFile(Queued, job), body); err != nil {
		return err
	}
	return os.Chtimes(s.orderFile(Queued, job), time.Time{}, arrived)
}

// Begin notes, so that it survives a power cut, that a job is about to reach the
// printer. From then on a crash leaves it unconfirmed, and never prints it again.
func (s *Spool) Begin(job Job) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stateOf(job) != Queued {
		return errWithdrawn
	}
	if err := os.Rename(s.orderFile(Queued, job), s.orderFile(Sending, job)); err != nil {
		return err
	}
	s.leave(job)
	s.enter(Sending, job)
	return atomicfile.SyncDir(s.path(string(Sending)))
}

// Finish puts a job that is queued or being sent into another state, or back
// into the queue, and returns its file. Even if the disk fails, a job that has
// been sent is not sent again.
func (s *Spool) Finish(job Job, state State, reason string) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if from := s.stateOf(job); from != state && from.IsWaiting() {
		err = s.move(job, state, reason)
	}
	return s.orderFile(state, job), err
}

// move changes the state in memory whatever the disk does. The rename comes
// before the ledger: it needs no space, and the next start mends the ledger from it.
func (s *Spool) move(job Job, to State, reason string) error {
	from := s.leave(job)
	s.enter(to, job)
	err := errors.Join(os.Rename(s.orderFile(from, job), s.orderFile(to, job)), os.RemoveAll(s.reasonFile(from, job)))
	if to != Queued && to != Failed {
		err = errors.Join(err, s.printed.add(job.OrderID))
	}
	if reason != "" {
		err = errors.Join(err, atomicfile.WriteDurably(s.reasonFile(to, job), []byte(reason+"\n")))
	}
	return errors.Join(err, s.prune(job, to))
}

// prune removes what a job's move has made stale. A job that still needs a look goes only for a later try of its order.
func (s *Spool) prune(job Job, state State) (err error) {
	if job.Kind != Copy && state != Queued {
		for _, earlier := range s.records(job.OrderID, Failed) {
			if earlier.Sequence < job.Sequence && earlier.Order.IsSameOrder(s.record(job).Order) {
				err = errors.Join(err, s.remove(earlier.Job))
			}
		}
	}
	for (state == Done || state == Dropped) && len(s.jobs[state]) > s.limits.Kept {
		err = errors.Join(err, s.remove(s.jobs[state][0]))
	}
	return err
}

func (s *Spool) remove(job Job) error {
	state := s.leave(job)
	return errors.Join(os.RemoveAll(s.orderFile(state, job)), os.RemoveAll(s.reasonFile(state, job)))
}

func bySequence(a, b Job) int { return cmp.Compare(a.Sequence, b.Sequence) }

// stateOf returns "" for a job that the spool does not have.
func (s *Spool) stateOf(job Job) State {
	for _, state := range slices.Backward(states) {
		if i, found := slices.BinarySearchFunc(s.jobs[state], job, bySequence); found && s.jobs[state][i] == job {
			return state
		}
	}
	return ""
}

func (s *Spool) enter(state State, job Job) {
	i, _ := slices.BinarySearchFunc(s.jobs[state], job, bySequence)
	s.jobs[state] = slices.Insert(s.jobs[state], i, job)
	if state.IsWaiting() {
		s.active[job.OrderID]++
	}
}

func (s *Spool) leave(job Job) State {
	state := s.stateOf(job)
	s.jobs[state] = slices.DeleteFunc(s.jobs[state], func(other Job) bool { return other == job })
	if state.IsWaiting() {
		s.active[job.OrderID]--
	}
	if s.active[job.OrderID] == 0 {
		delete(s.active, job.OrderID)
	}
	return state
}

// CheckDisk returns an error where the spool could not take an order now.
func (s *Spool) CheckDisk() error {
	const usualOrder = 32 << 10
	s.mu.Lock()
	isSetUp := s.isSetUp || s.setUp() == nil
	s.mu.Unlock()
	if !isSetUp {
		return syscall.ENOSPC // nothing else lets a spool open without
	}
	probe, err := atomicfile.Create(s.path(filepath.Join(string(Queued), "probe")))
	if err != nil {
		return err
	}
	defer probe.Abort()
	_, err = probe.Write(make([]byte, usualOrder))
	return err
}
