package protocol

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// WriteContent implements store.Compound, since the warm start is compressed. The non-binding
// fields do not count, since a run outlasts a change of them.
func (in *RunInput) WriteContent(w io.Writer) error {
	rest := *in
	rest.WarmStart, rest.NonBinding = nil, nil
	if err := json.NewEncoder(w).Encode(&rest); err != nil || len(in.WarmStart) == 0 {
		return err
	}
	warmStart, err := gzip.NewReader(bytes.NewReader(in.WarmStart))
	if err != nil {
		return err
	}
	_, err = io.Copy(w, warmStart)
	return err
}

// WriteContent implements store.Compound. A bundle counts by the digest of its content,
// which it must have, and not by that of its parts or by their names.
func (in *CampaignInput) WriteContent(w io.Writer) error {
	rest := *in
	rest.Bundles = nil
	for _, bundle := range in.Bundles {
		rest.Bundles = append(rest.Bundles, StoredBundle{Stored: v1alpha1.Stored{ContentSHA256: bundle.ContentSHA256}, First: bundle.First})
	}
	return json.NewEncoder(w).Encode(&rest)
}
