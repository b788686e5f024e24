#include "views/plot/gnuplot_stream.h"

#include <gnuplot-iostream.h>

namespace {

using Curves = std::vector<std::vector<std::pair<double, double>>>;

Curves curves_of(const GnuplotMessage &message) {
    Curves curves(message.curve_count);
    for (size_t i = 0; i < message.curve_count; i++) {
        const Curve &curve = message.curves[i];
        for (const Point *point = curve.points; point < curve.points + curve.count; point++) {
            curves[i].emplace_back(point->x, point->y);
        }
    }
    return curves;
}

} // namespace

bool gnuplot_stream_send(FILE *pipe, const GnuplotMessage *messages, size_t count) {
    try {
        Gnuplot gnuplot(pipe);
        gnuplot << std::fixed << std::setprecision(2);
        for (size_t i = 0; i < count && gnuplot.good(); i++) {
            gnuplot << messages[i].commands;
            if (messages[i].curve_count > 0) {
                gnuplot.send2d(curves_of(messages[i]));
            }
        }
        return gnuplot.flush().good();
    } catch (const std::exception &) {
        return false;
    }
}
