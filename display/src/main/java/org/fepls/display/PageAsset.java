package org.fepls.display;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The style sheet and scripts that reports and the dashboard share. A module that reads them brings ECharts. */
public enum PageAsset {
    STYLE("/org/fepls/display/theme.css"),
    CHART_LIBRARY("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js"),
    /** Defines {@code feplsCharts.draw(element, chart)}. */
    CHARTS("/org/fepls/display/charts.js");

    private final String resource;

    PageAsset(String resource) {
        this.resource = resource;
    }

    public String text() {
        try (InputStream in = requireNonNull(PageAsset.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
