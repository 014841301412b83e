# Any image with Python 3.11 or later, and its venv module, will do.
ARG BASE=python:3.11-slim-bookworm

FROM ${BASE} AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY service service
COPY methodologies methodologies
RUN python -m venv /opt/flaretrace \
 && /opt/flaretrace/bin/pip install --no-cache-dir --constraint constraints.txt ".[documents]" \
 && /opt/flaretrace/bin/pip uninstall --yes pip setuptools

FROM ${BASE}
COPY --from=build /opt/flaretrace /opt/flaretrace
RUN install --directory --owner 10001 --group 10001 /data
ENV PATH=/opt/flaretrace/bin:$PATH \
    PYTHONDONTWRITEBYTECODE=1 \
    PYTHONUNBUFFERED=1 \
    FLARETRACE_DATABASE_URL=sqlite:////data/flaretrace.db
# It writes only to /tmp, and with SQLite to /data.
USER 10001:10001
WORKDIR /data
EXPOSE 8000
ENTRYPOINT ["flaretrace"]
CMD ["serve", "--host", "0.0.0.0"]
