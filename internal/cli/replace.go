package cli

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

const asUmaskAllows fs.FileMode = 0o666

// replaceFile leaves either the old file or the whole new one. It keeps the old one's
// permissions, and follows a link to it.
func replaceFile(ctx context.Context, name string, data []byte) error {
	if isStream(name) {
		return os.WriteFile(name, data, asUmaskAllows)
	}
	ctx, stop := interruptible(ctx) // Ctrl-C must not leave the draft behind.
	defer stop()
	draft, target, err := newDraft(name)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	if err := cmp.Or(err, draft.Sync(), draft.Close(), context.Cause(ctx)); err != nil {
		return err
	}
	return os.Rename(draft.Name(), target)
}

// probeFile returns what would keep replaceFile from beginning, and changes nothing.
func probeFile(name string) error {
	if isStream(name) {
		return nil
	}
	draft, _, err := newDraft(name)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// isStream is true of a device or a pipe, which must stay what it is.
func isStream(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// newDraft returns an empty file beside the one that a name leads to, and that one's name.
func newDraft(name string) (draft *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(name); err != nil {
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
	draft, err = os.OpenFile(filepath.Join(filepath.Dir(target), ".paretoplan-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, asUmaskAllows)
	if err == nil && exists {
		_ = draft.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	return draft, target, err
}
