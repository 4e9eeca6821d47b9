package printer

import (
	"golang.org/x/sys/unix"
)

const (
	getSettings = unix.TIOCGETA
	setSettings = unix.TIOCSETA
)

func setSpeed(settings *unix.Termios, baud int) error {
	settings.Ispeed = uint64(baud)
	settings.Ospeed = uint64(baud)
	return nil
}
