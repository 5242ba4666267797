// Package atomicfile replaces a file so that a failure leaves the old one whole.
//
// The usual libraries each lack something that an output file needs: google/renameio
// has no Windows support, moby's atomicwriter refuses a symbolic link and ignores the
// umask, and natefinch/atomic makes a new file readable by its owner alone.
package atomicfile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Write leaves either the old file or the whole new one. It keeps the old one's
// permissions, and follows a symbolic link to it. If ctx has ended, the old file stays.
func Write(ctx context.Context, name string, write func(io.Writer) error) error {
	temp, target, err := createTemp(name)
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	buffer := bufio.NewWriter(temp)
	if err := cmp.Or(write(buffer), buffer.Flush(), temp.Sync(), temp.Close(), context.Cause(ctx)); err != nil {
		return err
	}
	return os.Rename(temp.Name(), target)
}

// Probe returns what would keep Write from beginning, and changes nothing.
func Probe(name string) error {
	temp, _, err := createTemp(name)
	if err != nil {
		return err
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// createTemp returns an empty file beside the one that a name leads to, and that one's name.
func createTemp(name string) (temp *os.File, target string, err error) {
	target, err = filepath.EvalSymlinks(name)
	if err != nil { // The file may not exist yet.
		target = name
	}
	old, err := os.Stat(target)
	exists := err == nil
	if exists {
		// A rename would replace a file that is write-protected.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, "", err
		}
		probe.Close()
	}
	temp, err = os.OpenFile(filepath.Join(filepath.Dir(target), ".paretoplan-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && exists {
		_ = temp.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	return temp, target, err
}
