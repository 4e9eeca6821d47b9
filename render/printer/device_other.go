//go:build !linux && !darwin && !windows

package printer

import (
	"os"
)

// Elsewhere a device is written to as it is, and a serial port is set up with stty.
const (
	devicesAnswer = false
	deviceFlags   = os.O_APPEND
)

func setUpSerial(uintptr, int) (isSerial bool, err error) { return false, nil }

func isDrained(uintptr, bool) (bool, error) { return true, nil }
