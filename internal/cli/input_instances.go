package cli

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/campaign/bounds"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

// instanceFile is a file that should hold a problem. It is read when it is needed.
type instanceFile struct {
	campaign.Input
	path string
}

// instanceFinder gathers the instances in files and folders.
type instanceFinder struct {
	cmd     *cobra.Command
	reading *readFlags
	files   []instanceFile
}

// add takes a file, or those in a folder. If the file is a campaign, it returns its text instead.
func (f *instanceFinder) add(path string) (text string, _ error) {
	if isFolder(path) {
		return "", f.addFolder(path)
	}
	in, err := f.reading.input(f.cmd, path)
	if err != nil {
		return "", err
	}
	text, err = campaignText(in.Data)
	if err != nil {
		return "", inFile(path, err)
	}
	if text != "" {
		return text, nil
	}
	if info, err := os.Stat(path); path == stdinName || err != nil || !info.Mode().IsRegular() { // It cannot be read twice.
		f.addFile(path, func() (formats.Input, error) { return in, nil })
	} else if bounds.Recognizes(in.Data) {
		f.warnOfUnusedBounds(path)
	} else {
		f.addFile(path, func() (formats.Input, error) { return f.reading.input(f.cmd, path) })
	}
	return "", nil
}

// campaignText returns the text of a file that is a campaign, or the error of decoding it.
// For any other file it returns neither.
func campaignText(data []byte) (string, error) {
	text, err := formats.ReadText(data)
	if manifest.RecognizesCampaign(text) || err != nil && manifest.RecognizesCampaign(string(data)) {
		return text, err
	}
	return "", nil
}

// holdsNoProblem is true of the other files that a folder of instances may hold.
func holdsNoProblem(in formats.Input) bool {
	text, err := campaignText(in.Data)
	return len(in.Data) == 0 || text != "" || err != nil || campaign.IsOutput(in.Data) || in.Format == "" && formats.IsUnrecognized(in)
}

// warnOfUnusedBounds is for a file of bounds among the instances, which a pattern such as
// j30/* brings in. It says nothing if --bounds is given.
func (f *instanceFinder) warnOfUnusedBounds(path string) {
	if !f.cmd.Flags().Changed("bounds") {
		warnf(f.cmd, "%s holds best known values; to use them, add --bounds %[1]s", path)
	}
}

// addFolder does not look into subfolders, where a set may keep the parts of its instances.
func (f *instanceFinder) addFolder(folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return unreadable(folder, err)
	}
	before := len(f.files)
	var foreign []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if info, err := os.Stat(path); strings.HasPrefix(entry.Name(), ".") || err == nil && !info.Mode().IsRegular() {
			continue
		}
		in, err := f.reading.input(f.cmd, path)
		switch {
		case err != nil:
			return err
		case bounds.Recognizes(in.Data):
			f.warnOfUnusedBounds(path)
		case holdsNoProblem(in):
			foreign = append(foreign, entry.Name())
		default:
			f.addFile(path, func() (formats.Input, error) { return f.reading.input(f.cmd, path) })
		}
	}
	if len(f.files) == before {
		return inFile(folder, fault.At("", "the folder holds no problem's file; the folders within it are not searched"))
	}
	if len(foreign) > 0 {
		warnf(f.cmd, "%s: passed over %s that held no problem: %s", folder, printer.Count(len(foreign), "file"), printer.Truncate(printer.Join(foreign), 200))
	}
	return nil
}

func (f *instanceFinder) addFile(path string, read func() (formats.Input, error)) {
	name := campaign.InstanceName(filepath.Base(path))
	if path == stdinName {
		name = "stdin"
	}
	load := func(context.Context) (v1alpha1.SchedulingProblemSpec, []string, error) {
		in, err := read()
		if err != nil {
			return v1alpha1.SchedulingProblemSpec{}, nil, err
		}
		return campaign.ReadInstance(in)
	}
	f.files = append(f.files, instanceFile{campaign.Input{Name: name, Load: load}, filepath.Clean(path)})
}

// sorted returns each file once, in the order of their names. Those that would share
// a name have their paths instead.
func (f *instanceFinder) sorted() []instanceFile {
	slices.SortFunc(f.files, func(a, b instanceFile) int { return strings.Compare(a.path, b.path) })
	files := slices.CompactFunc(f.files, func(a, b instanceFile) bool { return a.path == b.path })
	uses := map[string]int{}
	for _, file := range files {
		uses[file.Name]++
	}
	for i, file := range files {
		if uses[file.Name] > 1 {
			files[i].Name = strings.ToValidUTF8(filepath.ToSlash(file.path), "\ufffd")
		}
	}
	slices.SortFunc(files, func(a, b instanceFile) int { return campaign.CompareNames(a.Name, b.Name) })
	return files
}
