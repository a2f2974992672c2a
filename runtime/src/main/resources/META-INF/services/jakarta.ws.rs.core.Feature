dev.chainsmith.runtime.internal.jersey.JerseyFeature
