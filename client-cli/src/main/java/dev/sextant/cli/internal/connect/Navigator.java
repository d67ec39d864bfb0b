package dev.sextant.cli.internal.connect;

import dev.sextant.v1.CalleesRequest;
import dev.sextant.v1.CalleesResponse;
import dev.sextant.v1.CallersRequest;
import dev.sextant.v1.CallersResponse;
import dev.sextant.v1.DefinitionRequest;
import dev.sextant.v1.DefinitionResponse;
import dev.sextant.v1.HoverRequest;
import dev.sextant.v1.HoverResponse;
import dev.sextant.v1.ImplementationsRequest;
import dev.sextant.v1.ImplementationsResponse;
import dev.sextant.v1.NavigationServiceGrpc.NavigationServiceBlockingStub;
import dev.sextant.v1.ReferencesRequest;
import dev.sextant.v1.ReferencesResponse;
import dev.sextant.v1.SearchRequest;
import dev.sextant.v1.SearchResponse;
import dev.sextant.v1.SymbolsRequest;
import dev.sextant.v1.SymbolsResponse;
import dev.sextant.v1.Target;

/** The navigation service, for one workspace. A limit of {@link #ALL} cuts nothing. */
public record Navigator(NavigationServiceBlockingStub stub, String workspace, boolean mayInstall) {
    public static final int ALL = 0;

    public HoverResponse hover(Target target) {
        return stub.hover(HoverRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .build());
    }

    public DefinitionResponse definition(Target target, int limit) {
        return stub.definition(DefinitionRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .setLimit(limit)
                .build());
    }

    public ReferencesResponse references(Target target, int limit) {
        return stub.references(ReferencesRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .setLimit(limit)
                .build());
    }

    public ImplementationsResponse implementations(Target target, int limit) {
        return stub.implementations(ImplementationsRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .setLimit(limit)
                .build());
    }

    public CallersResponse callers(Target target, int limit) {
        return stub.callers(CallersRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .setLimit(limit)
                .build());
    }

    public CalleesResponse callees(Target target, int limit) {
        return stub.callees(CalleesRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setTarget(target)
                .setLimit(limit)
                .build());
    }

    public SymbolsResponse symbols(String path) {
        return stub.symbols(SymbolsRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setPath(path)
                .build());
    }

    public SearchResponse search(String query, int limit) {
        return stub.search(SearchRequest.newBuilder()
                .setWorkspace(workspace)
                .setInstall(mayInstall)
                .setQuery(query)
                .setLimit(limit)
                .build());
    }
}
