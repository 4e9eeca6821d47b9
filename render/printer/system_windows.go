package printer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"unsafe"

	"golang.org/x/sys/windows"
)

var winspool = windows.NewLazySystemDLL("winspool.drv")

// call runs a function of the spooler, which returns 0 for a failure.
//
//go:uintptrescapes
func call(name string, arguments ...uintptr) error {
	result, _, err := winspool.NewProc(name).Call(arguments...)
	if result == 0 {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// spoolJob hands a job to the Windows spooler, which passes its bytes on as they are.
func spoolJob(_ context.Context, name string, job *Job) (Outcome, error) {
	wideName, err := windows.UTF16PtrFromString(name)
	if err != nil || len(job.Data) == 0 {
		return NotSent, cmp.Or(err, errors.New("the job is empty"))
	}
	var printer uintptr
	if err := call("OpenPrinterW", uintptr(unsafe.Pointer(wideName)), uintptr(unsafe.Pointer(&printer)), 0); err != nil {
		return NotSent, err
	}
	defer func() { _ = call("ClosePrinter", printer) }() // the outcome is settled

	document := struct{ name, outputFile, dataType *uint16 }{
		name: windows.StringToUTF16Ptr("Receipt"), dataType: windows.StringToUTF16Ptr("RAW"),
	}
	if err := call("StartDocPrinterW", printer, 1, uintptr(unsafe.Pointer(&document))); err != nil {
		return NotSent, err
	}
	if err := writePage(printer, job.Data); err != nil {
		_ = call("AbortPrinter", printer) // part may have gone to the printer already
		return Unconfirmed, fmt.Errorf("%w: %w", ErrBrokenOff, err)
	}
	if err := call("EndDocPrinter", printer); err != nil {
		return Unconfirmed, err
	}
	return Queued, nil
}

func writePage(printer uintptr, data []byte) error {
	if err := call("StartPagePrinter", printer); err != nil {
		return err
	}
	var written uint32
	err := call("WritePrinter", printer, uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)), uintptr(unsafe.Pointer(&written)))
	if err == nil && int(written) < len(data) {
		err = io.ErrShortWrite
	}
	return cmp.Or(err, call("EndPagePrinter", printer))
}
