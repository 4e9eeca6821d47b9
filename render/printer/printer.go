// Package printer sends finished bytes to a receipt printer.
package printer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"
)

// ErrPartlySent marks a failure after which some of the receipt may be on paper.
var ErrPartlySent = errors.New("the receipt may have been partly printed")

// Printer is a network printer or a device file.
type Printer struct {
	// Timeout bounds connecting, and each wait for the printer to take more.
	Timeout time.Duration
	// Attempts is how often a connection is tried, with Pause and then twice that between.
	Attempts int
	Pause    time.Duration

	target  string
	address string // empty for a device
}

// New reads tcp://HOST[:9100], or the path of a device.
func New(target string) (*Printer, error) {
	p := &Printer{Timeout: 10 * time.Second, Attempts: 4, Pause: 500 * time.Millisecond, target: target}
	if !strings.Contains(target, "://") {
		return p, nil
	}
	u, err := url.Parse(target)
	if err != nil || u.Scheme != "tcp" || u.Hostname() == "" || strings.Trim(u.Path, "/") != "" {
		return nil, fmt.Errorf("%q is no printer; use tcp://HOST[:9100], or a device such as /dev/usb/lp0", target)
	}
	p.address = net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "9100"))
	return p, nil
}

type connection interface {
	io.WriteCloser
	SetWriteDeadline(time.Time) error
}

// Send prints one job. It retries connecting, but never a job that it has
// begun to send: that failure wraps ErrPartlySent. ctx stops only the waiting
// before the job begins. confirmed is false where a network printer took the
// job but did not hang up, as printers do once they have read it all.
func (p *Printer) Send(ctx context.Context, job []byte) (confirmed bool, err error) {
	conn, err := p.connect(ctx)
	if err != nil {
		return false, fmt.Errorf("printer %s: cannot connect, so nothing was sent: %w", p.target, err)
	}
	err, confirmed = p.write(conn, job), true
	if tcp, ok := conn.(*net.TCPConn); ok && err == nil {
		confirmed, err = p.awaitHangUp(tcp)
	}
	if err = cmp.Or(err, conn.Close()); err != nil {
		return false, fmt.Errorf("printer %s: %w: %w", p.target, ErrPartlySent, err)
	}
	return confirmed, nil
}

func (p *Printer) connect(ctx context.Context) (connection, error) {
	for attempt, pause := 1, p.Pause; ; attempt, pause = attempt+1, 2*pause {
		conn, err := p.open(ctx)
		if err == nil || attempt >= p.Attempts || errors.Is(err, os.ErrPermission) {
			return conn, err
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, err
		}
	}
}

func (p *Printer) open(ctx context.Context) (connection, error) {
	if p.address == "" {
		// Without O_CREATE, or an unplugged printer would become a file. Without
		// blocking, or no deadline could end a write.
		return os.OpenFile(p.target, os.O_WRONLY|os.O_APPEND|syscall.O_NONBLOCK, 0)
	}
	conn, err := (&net.Dialer{Timeout: p.Timeout}).DialContext(ctx, "tcp", p.address)
	if err != nil {
		return nil, err
	}
	tcp := conn.(*net.TCPConn)
	_ = tcp.SetWriteBuffer(chunk) // a hint, so that our own buffer does not hide a stall
	return tcp, nil
}

const chunk = 16 << 10

func (p *Printer) write(conn connection, job []byte) error {
	for part := range slices.Chunk(job, chunk) {
		_ = conn.SetWriteDeadline(time.Now().Add(p.Timeout)) // a plain file takes none, and needs none
		if _, err := conn.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// awaitHangUp tells a printer that read everything from one that dropped the
// connection, which resets it.
func (p *Printer) awaitHangUp(conn *net.TCPConn) (confirmed bool, err error) {
	if err := cmp.Or(conn.CloseWrite(), conn.SetReadDeadline(time.Now().Add(p.Timeout/4))); err != nil {
		return false, err
	}
	if _, err = io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		return false, nil
	}
	return err == nil, err
}

// Unconfirmed is the warning for a job that Send could not confirm.
const Unconfirmed = "the printer took the receipt but did not hang up; check that it has printed"
