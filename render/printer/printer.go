// Package printer sends finished bytes to a receipt printer, and says what is
// known of the result. A job is never called printed because it was sent.
package printer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/render"
)

// Outcome is what became of a job.
type Outcome uint8

// The outcomes.
const (
	// NotSent is safe to try again.
	NotSent Outcome = iota
	// Printed is what the printer has confirmed, or what a trusted one has taken.
	Printed
	// Unconfirmed may be on paper, in whole or in part. Sending it again may print it twice.
	Unconfirmed
	// Queued is with the system's spooler, which prints it when it can.
	Queued
)

func (o Outcome) String() string {
	return [...]string{"not sent", "printed", "unconfirmed", "queued"}[o]
}

// Fault is a printer's own reason not to print. It lasts until someone sees to it.
type Fault string

// The faults.
const (
	OutOfPaper Fault = "out of paper"
	CoverOpen  Fault = "cover open"
	PaperJam   Fault = "paper jam"
	Failed     Fault = "printer error"
	Offline    Fault = "offline"
	Stalled    Fault = "no longer answering"
)

func (f Fault) Error() string { return string(f) }

// The errors of Send wrap these where they apply.
var (
	// ErrSilent is for an Unconfirmed job whose printer never confirms, as many cheap ones do not. Nothing is known to be wrong.
	ErrSilent = errors.New("the printer does not say whether it has printed")
	// ErrBrokenOff is for an Unconfirmed job that is known not to have printed whole.
	ErrBrokenOff = errors.New("the job broke off, and may be partly printed")
	// ErrRefused is for a job that was NotSent, and that would be refused again.
	ErrRefused = errors.New("the printer refuses the job")
)

// Job is one or more receipts.
type Job struct {
	Format render.Format // one of the printer's Formats; by default the first
	Data   []byte
	// ID tells the job from others, also after a restart. Only CloudPRNT needs one.
	ID string
	// Starting, if set, is called when the printer is ready, just before the
	// first byte is sent. After an error from it, nothing is sent.
	Starting func() error
	// Other is the same job in another format, of which a CloudPRNT printer may take its pick.
	Other *Job
	// OpensDrawer and Beeps are for a PNG, which has no commands of its own.
	OpensDrawer, Beeps bool
}

func (j *Job) start() error {
	if j.Starting == nil {
		return nil
	}
	return j.Starting()
}

// Printer is one printer, as New returns it. Set its fields before the first job. It takes one job at a time.
type Printer struct {
	// Trust asks a network printer or a device nothing, and counts what it takes as printed.
	Trust bool
	// Baud is a serial port's speed. 0 leaves the port's own.
	Baud int
	// Timeout is how long a printer that reports no fault may take to confirm a
	// job. One that has stopped, as for a change of roll, gets five times that.
	Timeout time.Duration
	// Attempts is how often a connection is tried, with Pause and then twice that between.
	Attempts int
	Pause    time.Duration
	// Waiting, if set, is told why a job under way waits, and nil once it goes on. It is told each thing once.
	Waiting func(cause error)
	// PrintedLate, if set, is given the ID of an earlier job that a CloudPRNT printer now says it has printed.
	PrintedLate func(id string)
	// Known is what the printer has been seen to do, and each Send adds to it. A printer
	// that stops doing it has stalled, and gets no job. Keep it from one run to the next.
	Known Abilities

	name  string
	route route
	mu    sync.Mutex
	told  error // the last thing that Waiting heard
}

// Abilities are what a printer may or may not be able to do.
type Abilities struct {
	Answers  bool // when it is asked how it is
	Confirms bool // that it has come to the end of a job
}

// route is a way to reach a printer.
type route interface {
	formats() []render.Format
	send(ctx context.Context, p *Printer, job *Job) (Outcome, error)
	status(ctx context.Context, p *Printer, format render.Format) error
}

// New reads where a printer is. It makes no contact.
//
//	tcp://HOST[:9100]                  a network printer
//	/dev/usb/lp0, /dev/ttyUSB0, COM3   a device
//	epos://HOST[?fingerprint=SHA256]   Epson's ePOS-Print over HTTPS
//	epos+http://HOST                   the same, on an older model
//	system:NAME                        a printer that is installed on this machine
//	cloudprnt                          a Star printer that fetches its jobs from Handler
func New(target string) (*Printer, error) {
	p := &Printer{Timeout: time.Minute, Attempts: 4, Pause: 500 * time.Millisecond}
	var err error
	p.route, err = p.findRoute(target)
	if err != nil {
		return nil, err
	}
	p.name, _, _ = strings.Cut(target, "?")
	return p, nil
}

func (p *Printer) findRoute(target string) (route, error) {
	if name, ok := strings.CutPrefix(target, "system:"); ok && name != "" {
		return &system{name: name}, nil
	}
	if target == "cloudprnt" {
		return &cloud{printer: p, polls: map[string]poll{}}, nil
	}
	if !strings.Contains(target, "://") && target != "system:" && target != "" {
		return &stream{device: devicePath(target, runtime.GOOS)}, checkDevice(target)
	}
	u, err := url.Parse(target)
	if err == nil && u.Hostname() != "" && strings.Trim(u.Path, "/") == "" && u.User == nil {
		switch u.Scheme {
		case "tcp":
			return &stream{address: net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "9100"))}, nil
		case "epos", "epos+http":
			return newEPOS(u)
		}
	}
	return nil, fmt.Errorf("%q is no printer; use tcp://HOST[:9100], epos://HOST, system:NAME, or a device such as /dev/usb/lp0", target)
}

// Formats returns what can be sent this way, the usual one first.
func (p *Printer) Formats() []render.Format {
	if p.route == nil {
		return nil
	}
	return p.route.formats()
}

var errNoRoute = errors.New("the Printer does not say where it is; make it with printer.New")

// Send prints one job. The error is nil only for Printed and Queued; else it
// says why, and wraps a Fault where the printer named one. Once ctx is done, a
// job under way has a few more seconds to finish.
func (p *Printer) Send(ctx context.Context, job Job) (Outcome, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.route == nil {
		return NotSent, errNoRoute
	}
	job.Format = cmp.Or(job.Format, p.Formats()[0])
	if !slices.Contains(p.Formats(), job.Format) {
		return NotSent, fmt.Errorf("printer %s: %w: it does not take %s", p.name, ErrRefused, job.Format)
	}
	outcome, err := p.route.send(ctx, p, &job)
	if err != nil {
		err = fmt.Errorf("printer %s: %s: %w", p.name, outcome, err)
	}
	return outcome, err
}

// Status asks whether a printer that speaks that format can print. It returns nil
// for yes, a Fault, ErrSilent where there is no telling, or why the printer cannot be reached.
func (p *Printer) Status(ctx context.Context, format render.Format) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.route == nil {
		return errNoRoute
	}
	return p.route.status(ctx, p, format)
}

// Handler returns what a CloudPRNT printer polls, and nil for any other printer.
// Serve it at an address that only the printer knows.
func (p *Printer) Handler() http.Handler {
	handler, _ := p.route.(http.Handler)
	return handler
}

// patience is how long a printer that has stopped is waited for.
func (p *Printer) patience() time.Duration { return 5 * p.Timeout }

func (p *Printer) tell(cause error) {
	if p.Waiting != nil && !errors.Is(cause, p.told) {
		p.Waiting(cause)
	}
	p.told = cause
}

// withGrace returns a context that ends a few seconds after ctx, for a job under way.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	const grace = 5 * time.Second
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return longer, func() {
		stop()
		cancel()
	}
}

const connectTimeout = 10 * time.Second

// connect dials until that works, or is of no use.
func connect[T any](ctx context.Context, p *Printer, dial func() (T, error)) (connection T, err error) {
	policy := backoff.Policy{First: p.Pause, Longest: time.Minute}
	_ = policy.Retry(ctx, func(attempt int) backoff.Verdict { // the last attempt's error says more
		connection, err = dial()
		return backoff.Verdict{Again: err != nil && attempt < p.Attempts && !errors.Is(err, os.ErrPermission)}
	})
	if err != nil {
		return connection, fmt.Errorf("cannot connect: %w", err)
	}
	return connection, nil
}
