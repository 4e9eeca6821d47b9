package printer

import (
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// On Windows a read that waits would hold up the writes, so a device is asked nothing.
const (
	devicesAnswer = false
	deviceFlags   = os.O_APPEND
)

// setUpSerial sets a port's speed. Windows leaves the bytes alone.
func setUpSerial(fd uintptr, baud int) (isSerial bool, err error) {
	state := windows.DCB{DCBlength: uint32(unsafe.Sizeof(windows.DCB{}))}
	if windows.GetCommState(windows.Handle(fd), &state) != nil {
		return false, nil
	}
	if baud == 0 {
		return true, nil
	}
	state.BaudRate = uint32(baud)
	return true, windows.SetCommState(windows.Handle(fd), &state)
}

func isDrained(fd uintptr, isSerial bool) (bool, error) {
	if isSerial {
		return true, windows.FlushFileBuffers(windows.Handle(fd))
	}
	return true, nil
}
