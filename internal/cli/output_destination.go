package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/paretoplan/paretoplan/internal/cli/atomicfile"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const outPlace fault.Place = "--out"

// destination is where a command puts a document: the file that --out names, or
// else standard output.
type destination struct{ file string }

func (d *destination) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&d.file, "out", "", "write to this `file`, in place of standard output")
}

func (d *destination) isStdout() bool { return d.file == "" || d.file == stdinName }

// isStream is true of a device or a pipe, which is written to and never replaced.
func (d *destination) isStream() bool {
	info, err := os.Stat(d.file)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// isTerminal is true if the document would land on a screen.
func (d *destination) isTerminal(cmd *cobra.Command) bool {
	file, ok := cmd.OutOrStdout().(*os.File)
	return d.isStdout() && ok && term.IsTerminal(int(file.Fd()))
}

// is reports whether the destination is an ordinary file that exists, under whichever name.
func (d *destination) is(file string) bool {
	target, err := os.Stat(d.file)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	other, err := statInput(file)
	return err == nil && os.SameFile(target, other)
}

func statInput(file string) (os.FileInfo, error) {
	if file == stdinName {
		return os.Stdin.Stat()
	}
	return os.Stat(file)
}

// refuseInputs refuses to overwrite a file that the command reads.
func (d *destination) refuseInputs(inputs ...string) error {
	if slices.ContainsFunc(inputs, d.is) {
		return fault.At(outPlace, "%s is being read; name another file", d.file)
	}
	return nil
}

// probe finds out before long work that its result could not be written.
func (d *destination) probe() error {
	if d.isStdout() || d.isStream() {
		return nil
	}
	return d.wrapError(atomicfile.Probe(d.file))
}

// divertToPartial changes the destination to NAME.partial-N if it exists. Work that is
// unfinished or has failed must not replace a file, which may hold a better result.
func (d *destination) divertToPartial(cmd *cobra.Command) {
	if d.isStdout() || !d.is(d.file) {
		return
	}
	kept, extension := d.file, filepath.Ext(d.file)
	for n := 1; d.is(d.file); n++ {
		d.file = fmt.Sprintf("%s.partial-%d%s", strings.TrimSuffix(kept, extension), n, extension)
	}
	warnf(cmd, "%s is kept, and what there is goes to %s", kept, d.file)
}

// isPlannersFile is true if the name is that of a file which other programs must read.
func (d *destination) isPlannersFile() bool {
	return slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".xml", ".xer", ".mpp"}, d.extension())
}

func (d *destination) extension() string { return strings.ToLower(filepath.Ext(d.file)) }

// stream is like write, but does not hold the document in memory. It is for one that may be
// large, and whose making cannot fail.
func (d *destination) stream(cmd *cobra.Command, write func(w io.Writer) error) error {
	switch {
	case d.isStdout():
		return writeOut(cmd, write)
	case d.isStream():
		device, err := os.OpenFile(d.file, os.O_WRONLY, 0)
		if err != nil {
			return d.wrapError(err)
		}
		buffer := bufio.NewWriter(device)
		return d.wrapError(cmp.Or(write(buffer), buffer.Flush(), device.Close()))
	}
	ctx, stop := interruptible(cmd.Context()) // Ctrl-C must not leave the temporary file behind.
	defer stop()
	return d.wrapError(atomicfile.Write(ctx, d.file, write))
}

// write makes the whole document before any of it goes out, so that a failure leaves nothing behind.
func (d *destination) write(cmd *cobra.Command, write func(w io.Writer) error) error {
	var document bytes.Buffer
	if err := write(&document); err != nil {
		return err
	}
	return d.stream(cmd, func(w io.Writer) error {
		_, err := document.WriteTo(w)
		return err
	})
}

// wrapError leaves out an error's own path, which may be that of a temporary file.
func (d *destination) wrapError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("writing %s: %w", d.file, cmp.Or(errors.Unwrap(err), err))
}

// writeOut buffers standard output. The buffer keeps its first error, so write
// need not check each line, and a full disk still fails the command.
func writeOut(cmd *cobra.Command, write func(w io.Writer) error) error {
	buffer := bufio.NewWriter(cmd.OutOrStdout())
	if err := cmp.Or(write(buffer), buffer.Flush()); err != nil {
		return fmt.Errorf("writing the output: %w", err)
	}
	return nil
}
