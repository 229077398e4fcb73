FROM python:3.11-slim AS build
RUN pip install --no-cache-dir uv
ENV UV_PROJECT_ENVIRONMENT=/opt/tarifwerk UV_PYTHON_DOWNLOADS=never
WORKDIR /source
# The dependencies first, so that a change to the code reuses their layer.
COPY pyproject.toml uv.lock README.md ./
RUN uv sync --frozen --no-dev --no-install-project
COPY contracts contracts
COPY tariffs tariffs
COPY services services
RUN uv sync --frozen --no-dev --no-editable

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home --home-dir /data tarifwerk
COPY --from=build /opt/tarifwerk /opt/tarifwerk
ENV PATH=/opt/tarifwerk/bin:$PATH TARIFWERK_DATA=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["tarifwerk"]
CMD ["serve", "--host", "0.0.0.0"]
